import {
  type BurstRun,
  burstRuns,
  checkChoice,
  checkNumber,
  mean,
  mergeNotices,
  quantile,
  type Table,
  type Track,
} from "@spoor/core";
import { descriptorsOf } from "../description/describe-fixes.js";
import type { TurnRule } from "../steps/measure-steps.js";
import { requireRegular } from "../time/regular.js";
import { frameNotices } from "../tracks/frame-notices.js";
import { perRun } from "../tracks/per-run.js";
import {
  type Alternative,
  alternativeOf,
  forEachShuffle,
  type PermutationOptions,
  permutationP,
  presentPositions,
  replicatesOf,
  requireCount,
  tailOf,
} from "./permutation.js";

/** What `independenceTest` and `correlogram` share. */
export interface SerialOptions extends PermutationOptions {
  /** "sl" by default. */
  readonly variable?: "sl" | "dx" | "dy" | "direction" | "ta";
  readonly turn?: TurnRule;
}

/** For one lag: the pairs present, and their summed squared differences as observed and in each shuffle. */
interface LagSums {
  readonly pairs: number;
  readonly observed: number;
  readonly shuffled: Float64Array;
}

function sumSquares(u: Float64Array, v: Float64Array, pairs: Int32Array, order: Int32Array): number {
  let sum = 0;
  for (let k = 0; k < pairs.length; k += 2) {
    const a = order[pairs[k]];
    const b = order[pairs[k + 1]];
    sum += (u[a] - u[b]) * (u[a] - u[b]) + (v[a] - v[b]) * (v[a] - v[b]);
  }
  return sum;
}

/** Only the values present are shuffled, so the gaps stay where they are. Angles are points on the unit circle. */
function lagSums(track: Track, options: SerialOptions, method: string): (run: BurstRun, lags: number) => LagSums[] {
  const variable = checkChoice("variable", options.variable ?? "sl", ["sl", "dx", "dy", "direction", "ta"]);
  const isAngle = variable === "direction" || variable === "ta";
  const all = descriptorsOf(track, options.turn)[variable];
  const replicates = replicatesOf(options);
  return (run, lags) => {
    requireRegular(track, run, method);
    const series = all.subarray(run.start, run.end);
    const present = presentPositions(series);
    requireCount(present.length, 3, `values of ${variable}`);
    const u = Float64Array.from(present, (i) => (isAngle ? Math.cos(series[i]) : series[i]));
    const v = Float64Array.from(present, (i) => (isAngle ? Math.sin(series[i]) : 0));
    const rank = new Int32Array(series.length).fill(-1);
    for (const [k, position] of present.entries()) rank[position] = k;
    const pairs = Array.from({ length: Math.min(lags, series.length - 1) }, (_, lag) =>
      Int32Array.from([...present].flatMap((i, k) => (rank[i + lag + 1] >= 0 ? [k, rank[i + lag + 1]] : []))),
    );
    const unshuffled = present.map((_, k) => k);
    const sums = pairs.map((list) => ({
      pairs: list.length / 2,
      observed: sumSquares(u, v, list, unshuffled),
      shuffled: new Float64Array(replicates),
    }));
    forEachShuffle(run, present.length, options, (order, replicate) => {
      for (const [lag, list] of pairs.entries()) sums[lag].shuffled[replicate] = sumSquares(u, v, list, order);
    });
    return sums;
  };
}

/** Options of `independenceTest`. */
export interface IndependenceTestOptions extends SerialOptions {
  /** "two-sided" by default. "less" tests for successive values that are alike. */
  readonly alternative?: Alternative;
}

/**
 * Tests each regular burst for independence of successive steps, by shuffling them (Dray et al. 2010). The `statistic`
 * is the sum of squared differences (for angles, chords) over the `pairs`, and `expected` is its mean in the shuffles.
 */
export function independenceTest(track: Track, options: IndependenceTestOptions = {}): Table {
  const alternative = alternativeOf(options.alternative ?? "two-sided");
  const sumsOf = lagSums(track, options, "A test of independence");
  const columns = ["variable", "pairs", "statistic", "expected", "pValue"];
  const notices = mergeNotices(track.notices, frameNotices(track));
  return perRun(burstRuns(track), { ...options, columns, notices }, (run) => {
    const [{ pairs, observed, shuffled }] = sumsOf(run, 1);
    requireCount(pairs, 1, "pairs of successive values");
    const pValue = permutationP(observed, shuffled, alternative);
    return { variable: options.variable ?? "sl", pairs, statistic: observed, expected: mean(shuffled), pValue };
  });
}

/** Options of `correlogram`. */
export interface CorrelogramOptions extends SerialOptions {
  /** The greatest lag, in steps; 10 by default. */
  readonly lags?: number;
  /** The share of the shuffles within the envelope, at each lag alone; 0.95 by default. */
  readonly confidence?: number;
}

/**
 * The mean squared difference (for angles, chord) between steps at each `lag` of a regular burst: `observed`, and the
 * `low`, `median` and `high` of shuffled steps. A value below the envelope means that steps so far apart are alike.
 */
export function correlogram(track: Track, options: CorrelogramOptions = {}): Table {
  const lags = checkNumber("lags", options.lags ?? 10, { min: 1, max: 1000, integer: true });
  const tail = tailOf(options);
  const sumsOf = lagSums(track, options, "A correlogram");
  const columns = ["lag", "pairs", "observed", "low", "median", "high"];
  const notices = mergeNotices(track.notices, frameNotices(track));
  return perRun(burstRuns(track), { ...options, columns, notices }, (run) =>
    sumsOf(run, lags).map(({ pairs, observed, shuffled }, lag) => {
      const [low, median, high] = [tail, 0.5, 1 - tail].map((p) => quantile(shuffled, p) / pairs);
      return { lag: lag + 1, pairs, observed: observed / pairs, low, median, high };
    }),
  );
}
