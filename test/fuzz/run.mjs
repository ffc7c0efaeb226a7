// `npm run fuzz`. The fuzzer is TypeScript, so it is bundled before it is run, on a stack that the evaluator can use.
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { bundle } from "./bundle.mjs";

const [campaign, toolchain] = await Promise.all([bundle("campaign.ts"), bundle("toolchain.ts")]);
const worker = new Worker(campaign, {
  eval: true,
  argv: process.argv.slice(2),
  workerData: { bundled: toolchain, root: fileURLToPath(new URL("../..", import.meta.url)) },
  resourceLimits: { stackSizeMb: 16, maxOldGenerationSizeMb: 4096, maxYoungGenerationSizeMb: 192 },
});
worker.on("exit", (code) => {
  process.exitCode = code;
});
