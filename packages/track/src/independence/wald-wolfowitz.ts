import {
  burstRuns,
  fromRecords,
  mean,
  mergeNotices,
  normalCdf,
  SpoorError,
  type Table,
  type Track,
  variance,
  withColumns,
} from "@spoor/core";
import { evaluateFixes, type FixValue, valueLabel } from "../description/fix-value.js";
import { requireRegular } from "../time/regular.js";
import { perRun } from "../tracks/per-run.js";
import { type Alternative, alternativeOf, requireCount } from "./permutation.js";

/** Options of `waldWolfowitz`. */
export interface WaldWolfowitzOptions {
  /** For a track: the series to test; dx, dy and sl by default. */
  readonly values?: readonly FixValue[];
  /** "greater" (the default) tests for successive values that are alike. */
  readonly alternative?: Alternative;
}

const COLUMNS = ["count", "statistic", "expected", "variance", "z", "pValue"];

function testSeries(series: Float64Array, alternative: Alternative): Record<string, number> {
  const values = series.filter(Number.isFinite);
  const n = values.length;
  requireCount(n, 4, "values");
  const [centre, sd] = [mean(values), Math.sqrt(variance(values))];
  const scores = values.map((value) => (value - centre) / sd);
  const statistic = scores.reduce((sum, score, i) => sum + score * scores[(i + 1) % n], 0);
  // The moments under permutation, with the power sums S1 = 0 and S2 = n − 1 of standardized values.
  const fourth = scores.reduce((sum, score) => sum + score ** 4, 0);
  const spread = ((n - 1) ** 2 - fourth) / (n - 1) + ((n - 1) ** 2 - 2 * fourth) / ((n - 1) * (n - 2)) - 1;
  if (!(spread > 1e-9 && sd > 1e-12 * Math.abs(centre)))
    throw new SpoorError("no-variation", "All values, or all but one, are the same.", "Test a series that varies.");
  const z = (statistic + 1) / Math.sqrt(spread);
  const tails = { greater: normalCdf(-z), less: normalCdf(z), "two-sided": 2 * normalCdf(-Math.abs(z)) };
  return { count: n, statistic, expected: -1, variance: spread, z, pValue: tails[alternative] };
}

/**
 * The test of Wald and Wolfowitz (1943) for serial correlation, in a series or in each regular burst of a track. The
 * `statistic` is the circular sum of products of successive standardized values. Missing values are closed up.
 */
export function waldWolfowitz(data: Track | ArrayLike<number>, options: WaldWolfowitzOptions = {}): Table {
  const alternative = alternativeOf(options.alternative ?? "greater");
  if (!("kind" in data)) return fromRecords([testSeries(Float64Array.from(data), alternative)]);
  const series = (options.values ?? ["dx", "dy", "sl"]).map((value) => ({ value, ...evaluateFixes(data, value) }));
  const runs = burstRuns(data).flatMap((run) => series.map((one) => ({ ...run, ...one })));
  const notices = mergeNotices(...series.map((one) => one.notices));
  const table = perRun(runs, { columns: ["variable", ...COLUMNS], notices }, (run) => {
    requireRegular(data, run, "The Wald-Wolfowitz test");
    return testSeries(run.values.subarray(run.start, run.end), alternative);
  });
  return withColumns(table, { variable: runs.map(({ value }) => valueLabel(value)) });
}
