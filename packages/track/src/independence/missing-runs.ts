import { burstRuns, getNumbers, SpoorError, type Table, type Track } from "@spoor/core";
import { requireRegular } from "../time/regular.js";
import { perRun } from "../tracks/per-run.js";
import { forEachShuffle, type PermutationOptions, permutationP, replicatesOf } from "./permutation.js";

/**
 * Tests whether the failed fixes of each regular burst come in runs. It gives the `runs` of failed and of good fixes,
 * the number `expected` by chance, their standardized difference `z` (negative for clustering), and the `pValue` of so
 * few runs among shuffled fixes.
 */
export function missingRunsTest(track: Track, options: PermutationOptions = {}): Table {
  const x = getNumbers(track, "x");
  const replicates = replicatesOf(options);
  const columns = ["fixes", "missing", "runs", "expected", "z", "pValue"];
  return perRun(burstRuns(track), { ...options, columns, notices: track.notices }, (run) => {
    requireRegular(track, run, "The runs test");
    const failed = Uint8Array.from(x.subarray(run.start, run.end), (value) => Number(Number.isNaN(value)));
    const fixes = failed.length;
    const missing = failed.reduce((sum, flag) => sum + flag, 0);
    if (missing === 0 || missing === fixes) {
      const cause = missing === 0 ? "No fix failed." : "Every fix failed.";
      throw new SpoorError("no-variation", cause, "The test needs both failed and good fixes.");
    }
    const countRuns = (order: Int32Array): number => {
      let count = 1;
      for (let i = 1; i < fixes; i++) count += failed[order[i]] ^ failed[order[i - 1]];
      return count;
    };
    const runs = countRuns(Int32Array.from(failed.keys()));
    const shuffled = new Float64Array(replicates);
    forEachShuffle(run, fixes, options, (order, replicate) => {
      shuffled[replicate] = countRuns(order);
    });
    const expected = 1 + (2 * missing * (fixes - missing)) / fixes;
    const z = (runs - expected) / Math.sqrt(((expected - 1) * (expected - 2)) / (fixes - 1));
    return { fixes, missing, runs, expected, z, pValue: permutationP(runs, shuffled, "less") };
  });
}
