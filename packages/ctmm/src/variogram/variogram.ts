import {
  checkNumber,
  type Duration,
  dropMissingFixes,
  fromRecords,
  mergeNotices,
  type Notice,
  parseDuration,
  requireTimes,
  splitAnimals,
  type Table,
  type Track,
} from "@spoor/core";
import { makeSeries, type Series } from "../fit/series.js";

/** Options of `variogram`. */
export interface VariogramOptions {
  /** The width of a lag bin. By default each animal's median interval. */
  readonly rate?: Duration;
  /** The longest lag. By default half the animal's period. */
  readonly maxLag?: Duration;
}

function runningSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}

/** Running sums give all of a fix's partners in a bin at once, so a bin costs one pass and no pair is formed. */
function lagRows(
  series: Series,
  width: number,
  maxLag: number,
): { lag: number; semivariance: number; pairs: number }[] {
  const { t, x, y } = series;
  const squares = x.map((value, i) => value * value + y[i] * y[i]);
  const [sumX, sumY, sumSquares] = [x, y, squares].map(runningSums);
  const from = new Int32Array(t.length);
  const rows = [{ lag: 0, semivariance: 0, pairs: t.length }];
  for (let first = 0, last = 0; first * width <= maxLag; first = last + 1, last = first + Math.floor(first / 100)) {
    let [pairs, total] = [0, 0];
    const reach = (last + 0.5) * width * 1000;
    for (let i = 0, end = 0; i < t.length; i++) {
      while (end < t.length && t[end] - t[i] < reach) end++;
      const start = from[i];
      from[i] = end;
      pairs += end - start;
      const cross = x[i] * (sumX[end] - sumX[start]) + y[i] * (sumY[end] - sumY[start]);
      total += (end - start) * squares[i] - 2 * cross + (sumSquares[end] - sumSquares[start]);
    }
    if (first > 0 && pairs > 0)
      rows.push({ lag: ((first + last) / 2) * width, semivariance: Math.max(0, total) / (4 * pairs), pairs });
  }
  return rows;
}

/**
 * The empirical variogram: half the mean squared displacement per axis (`semivariance`, m²) over the `pairs` of fixes
 * at each `lag` (s). It levels off if the animal has a home range. Past 100 lags, bins are 1% of their lag wide.
 */
export function variogram(track: Track, options: VariogramOptions = {}): Table {
  requireTimes(track, "A variogram");
  const located = dropMissingFixes(track);
  const notices: Notice[] = [...located.notices];
  const seconds = (name: "rate" | "maxLag"): number | undefined =>
    options[name] === undefined ? undefined : checkNumber(name, parseDuration(options[name], name), { above: 0 });
  const rows = [...splitAnimals(located)].flatMap(([id, animal]) => {
    const series = makeSeries(animal, id, null);
    notices.push(...series.notices);
    if (series.t.length < 2) {
      notices.push({ code: "animal-skipped", message: `${id}: One fix has no variogram.`, animal: id });
      return [];
    }
    const maxLag = Math.min(series.span, seconds("maxLag") ?? Math.max(series.median, series.span / 2));
    return lagRows(series, seconds("rate") ?? series.median, maxLag).map((row) => ({ id, ...row }));
  });
  return fromRecords(rows, {
    columns: ["id", "lag", "semivariance", "pairs"],
    units: { s: ["lag"], "m²": ["semivariance"] },
    notices: mergeNotices(notices),
  });
}
