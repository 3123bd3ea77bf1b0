import {
  burstRuns,
  checkChoice,
  dropMissingFixes,
  fromRecords,
  mergeNotices,
  normalQuantile,
  requireTimes,
  sortedValues,
  type Table,
  type Track,
  variance,
} from "@spoor/core";
import { descriptorsOf } from "../description/describe-fixes.js";
import { countNotice } from "../tracks/count-notice.js";
import { frameNotices } from "../tracks/frame-notices.js";
import { perRun } from "../tracks/per-run.js";
import { chiQuantile } from "./chi.js";
import { requireCount } from "./permutation.js";

/** The steps between located fixes over the root of their duration, which Brownian motion makes alike. */
function scaledSteps(track: Track, method: string) {
  requireTimes(track, method);
  const located = dropMissingFixes(track);
  const steps = descriptorsOf(located);
  const instant = steps.dt.reduce((count, dt) => count + Number(dt === 0), 0);
  const skipped = countNotice("instant-steps", "Steps that take no time, and were left out", instant);
  return {
    runs: burstRuns(located),
    notices: mergeNotices(located.notices, frameNotices(located), skipped),
    scaled: (name: "dx" | "dy" | "sl", { start, end }: { start: number; end: number }): Float64Array =>
      steps[name]
        .slice(start, end)
        .map((value, i) => value / Math.sqrt(steps.dt[start + i]))
        .filter(Number.isFinite),
  };
}

/**
 * The `scale` of Brownian motion in each burst, in metres per root second: a step's x and y have the variance scale²·dt.
 * It is the maximum-likelihood estimate about the mean of the scaled steps.
 */
export function brownianScale(track: Track): Table {
  const { runs, notices, scaled } = scaledSteps(track, "The Brownian scale");
  return perRun(runs, { columns: ["steps", "scale"], notices }, (run) => {
    const [u, v] = [scaled("dx", run), scaled("dy", run)];
    requireCount(u.length, 2, "steps");
    return { steps: u.length, scale: Math.sqrt(((variance(u) + variance(v)) * (u.length - 1)) / (2 * u.length)) };
  });
}

/** Options of `quantilePairs`. */
export interface QuantilePairsOptions {
  /** "sl" (the default) is set against the chi distribution, and "dx" or "dy" against the normal. */
  readonly variable?: "sl" | "dx" | "dy";
  /** The chi distribution's degrees of freedom; 2 by default. */
  readonly df?: number;
}

/**
 * The points of a Q-Q plot, `theoretical` and `observed`: of a series, or of each burst's steps over the root of their
 * duration. Brownian motion gives a straight line whose slope is its scale.
 */
export function quantilePairs(data: Track | ArrayLike<number>, options: QuantilePairsOptions = {}): Table {
  const variable = checkChoice("variable", options.variable ?? "sl", ["sl", "dx", "dy"]);
  const pairsOf = (values: ArrayLike<number>): { theoretical: number; observed: number }[] => {
    const sorted = sortedValues(values);
    requireCount(sorted.length, 1, "values");
    // Blom's plotting positions for small samples, and Hazen's otherwise.
    const a = sorted.length <= 10 ? 3 / 8 : 1 / 2;
    return Array.from(sorted, (observed, i) => {
      const p = (i + 1 - a) / (sorted.length + 1 - 2 * a);
      return { theoretical: variable === "sl" ? chiQuantile(p, options) : normalQuantile(p), observed };
    });
  };
  if (!("kind" in data)) return fromRecords(pairsOf(data));
  const { runs, notices, scaled } = scaledSteps(data, "A Q-Q plot of steps");
  return perRun(runs, { columns: ["theoretical", "observed"], notices }, (run) => pairsOf(scaled(variable, run)));
}
