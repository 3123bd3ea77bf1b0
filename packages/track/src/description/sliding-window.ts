import {
  burstRuns,
  checkChoice,
  checkNumber,
  type Duration,
  mean,
  quantile,
  requireTimes,
  SpoorError,
  sliceRows,
  type Table,
  type Track,
  variance,
  withColumns,
} from "@spoor/core";
import { milliseconds } from "../time/milliseconds.js";
import { countNotice } from "../tracks/count-notice.js";
import { fixKeys } from "../tracks/fix-keys.js";
import { describeFixes } from "./describe-fixes.js";
import { evaluateFixes, type FixValue } from "./fix-value.js";

const STATISTICS = {
  mean,
  median: (values: Float64Array) => quantile(values, 0.5),
  sd: (values: Float64Array) => Math.sqrt(variance(values)),
  sum: (values: Float64Array) => values.reduce((sum, value) => sum + value),
  min: (values: Float64Array) => values.reduce((least, value) => Math.min(least, value)),
  max: (values: Float64Array) => values.reduce((most, value) => Math.max(most, value)),
};

/** Options of `slidingWindow`. Give `size` or `duration`. */
export interface SlidingWindowOptions {
  /** The whole width of a window, in fixes. Only full windows count. */
  readonly size?: number;
  /** The whole width of a window, in time. Every fix gets one, which is shorter at the ends of a burst. */
  readonly duration?: Duration;
  /** What is summarized; "sl" by default. */
  readonly value?: FixValue;
  /** A statistic of the values that are present ("mean" by default), or a function of the window's described fixes. */
  readonly stat?: "mean" | "median" | "sd" | "sum" | "min" | "max" | ((window: Track) => number);
}

type Window = readonly [centre: number, from: number, to: number];

function windowsOf(track: Track, { size, duration }: SlidingWindowOptions): Window[] {
  if ((size === undefined) === (duration === undefined))
    throw new SpoorError("invalid-option", "A window needs one width.", "Give either size or duration.");
  const windows: Window[] = [];
  if (duration === undefined) {
    const width = checkNumber("size", size, { min: 1, integer: true });
    for (const { start, end } of burstRuns(track))
      for (let from = start; from + width <= end; from++) windows.push([from + ((width - 1) >> 1), from, from + width]);
    return windows;
  }
  const t = requireTimes(track, "A window in time");
  const half = milliseconds(duration, "duration") / 2;
  for (const { start, end } of burstRuns(track)) {
    for (let row = start, from = start, to = start; row < end; row++) {
      while (t[from] < t[row] - half) from++;
      while (to < end && t[to] <= t[row] + half) to++;
      windows.push([row, from, to]);
    }
  }
  return windows;
}

/** A statistic in a window that slides along each burst: `id`, `burst`, `t` of the middle fix, and `value`. */
export function slidingWindow(track: Track, options: SlidingWindowOptions): Table {
  const { stat = "mean", value = "sl" } = options;
  const windows = windowsOf(track, options);
  let results: Float64Array;
  let { notices } = track;
  if (typeof stat === "function") {
    const described = describeFixes(track);
    results = Float64Array.from(windows, ([, from, to]) => stat(sliceRows(described, from, to)));
    notices = described.notices;
  } else {
    const summarize = STATISTICS[checkChoice("stat", stat, Object.keys(STATISTICS) as (keyof typeof STATISTICS)[])];
    const evaluated = evaluateFixes(track, value);
    results = Float64Array.from(windows, ([, from, to]) => {
      const present = evaluated.values.subarray(from, to).filter((entry) => !Number.isNaN(entry));
      return present.length > 0 ? summarize(present) : Number.NaN;
    });
    notices = evaluated.notices;
  }
  const short = burstRuns(track).filter(({ start, end }) => end - start < (options.size ?? 0)).length;
  notices = [...notices, ...countNotice("short-bursts", "Bursts that are shorter than the window", short)];
  const centres = windows.map(([centre]) => centre);
  return withColumns(fixKeys(track, centres, notices), { value: results });
}
