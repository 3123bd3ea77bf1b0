import {
  animalRuns,
  formatDuration,
  fromRecords,
  getNumbers,
  mean,
  requireTimes,
  SpoorError,
  sortedQuantile,
  type Table,
  type Track,
  variance,
} from "@spoor/core";
import { withUnits } from "../tracks/with-units.js";

/** The seconds between each animal's successive located fixes, in rising order. */
function sortedIntervals(track: Track, runs: readonly { start: number; end: number }[]): Float64Array {
  const t = requireTimes(track, "The sampling rate");
  const x = getNumbers(track, "x");
  const intervals = new Float64Array(runs.reduce((sum, { start, end }) => sum + end - start, 0));
  let count = 0;
  for (const { start, end } of runs) {
    for (let row = start, last = -1; row < end; row++) {
      if (Number.isNaN(x[row])) continue;
      if (last >= 0) intervals[count++] = (t[row] - t[last]) / 1000;
      last = row;
    }
  }
  return intervals.subarray(0, count).sort();
}

/**
 * The intervals between located fixes, in seconds: one row per animal with `count`, `min`, `q1`, `median`, `mean`, `q3`,
 * `max` and `sd`. The gaps between bursts count.
 */
export function samplingRate(track: Track): Table {
  const seconds = ["min", "q1", "median", "mean", "q3", "max", "sd"];
  const rows = animalRuns(track).map((run) => {
    const sorted = sortedIntervals(track, [run]);
    const [min, q1, median, q3, max] = [0, 0.25, 0.5, 0.75, 1].map((p) => sortedQuantile(sorted, p));
    const spread = { mean: mean(sorted), sd: Math.sqrt(variance(sorted)) };
    return { id: run.id, count: sorted.length, min, q1, median, q3, max, ...spread };
  });
  const table = fromRecords(rows, { columns: ["id", "count", ...seconds], notices: track.notices });
  return withUnits(table, { s: seconds });
}

const ROUND_UNITS = [86400, 3600, 1800, 300, 60, 30, 5, 1];

/**
 * The schedule that a collar most likely ran on: the commonest interval, as a round number if one lies within 4%, and a
 * tolerance of a tenth of it. All animals are pooled.
 */
export function typicalRate(track: Track): { readonly rate: string; readonly tolerance: string } {
  const all = sortedIntervals(track, animalRuns(track));
  const first = all.findIndex((interval) => interval > 0);
  if (first < 0) {
    throw new SpoorError("too-few-fixes", "No animal has fixes at two different times.", "Give a longer track.");
  }
  // The median alone can fall between the two rates of a collar that switches, so take the fullest band of ±10%.
  let [from, to] = [first, first];
  for (let low = first, high = first; low < all.length; low++) {
    while (high < all.length && all[high] <= (all[low] * 1.1) / 0.9) high++;
    if (high - low > to - from) [from, to] = [low, high];
  }
  const middle = all[(from + to) >> 1];
  const rounded = ROUND_UNITS.map((unit) => unit * Math.round(middle / unit));
  const rate = rounded.find((value) => Math.abs(value - middle) <= 0.04 * middle) ?? middle;
  return { rate: formatDuration(rate), tolerance: formatDuration(rate / 10) };
}
