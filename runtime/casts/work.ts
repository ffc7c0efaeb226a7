/** How many domains, results and intersections have been derived, as against found in a memo. `--stats` reads it. */
export const castWork = { operations: 0 };
