/** What a run did: the measures of figures 4 and 5 of the paper. */
export class Stats {
  /** Each call counts once. A `tap` of a □ closure goes on as a `tca`, and counts as one. */
  app = 0;
  tap = 0;
  tca = 0;
  /** The calls, among those, of □ closures. */
  castCalls = 0;
  /** In entries: saved callers and casts. */
  maxDump = 0;
  /** In slots: environments and operands. */
  maxStack = 0;
  castsChecked = 0;
  castsMerged = 0;
  /** Domains, results and intersections that were computed, as against remembered or never needed. */
  typeOperations = 0;
  /** In BDD nodes of the type and the domain, and one more for each symbolic operation. */
  maxCastSize = 0;

  report(): string {
    const lines = {
      app: this.app,
      tap: this.tap,
      tca: this.tca,
      "calls of cast functions": this.castCalls,
      "max dump": this.maxDump,
      "max stack": this.maxStack,
      "casts checked": this.castsChecked,
      "casts merged": this.castsMerged,
      "type operations": this.typeOperations,
      "max cast size": this.maxCastSize,
    };
    return Object.entries(lines)
      .map(([name, count]) => `${name}: ${count}`)
      .join("\n");
  }
}
