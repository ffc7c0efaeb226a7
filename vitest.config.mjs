import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { embeddedModule } from "./build.mjs";

const embedded = {
  name: "embedded",
  resolveId: (id) => (id === "venn:embedded" ? "\0embedded" : undefined),
  load: (id) => (id === "\0embedded" ? embeddedModule() : undefined),
};

export default defineConfig({
  plugins: [embedded],
  test: {
    include: ["test/**/*.test.ts"],
    // The default leaves a core idle, which on two cores is half the machine.
    maxWorkers: availableParallelism(),
    testTimeout: 240_000,
    hookTimeout: 240_000,
    // Tests leave nothing in the user's cache folder.
    env: { VENN_CACHE: "off" },
    // The command line moves to a larger stack when a program is deeply nested; tests call the stages directly.
    execArgv: ["--stack-size=4000"],
  },
});
