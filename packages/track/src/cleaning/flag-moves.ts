import { checkNumber, type Duration, distanceIn, requireTimes, SpoorError, type Track, withNotices } from "@spoor/core";
import { milliseconds } from "../time/milliseconds.js";
import { trackPoints } from "../tracks/convert.js";
import { frameNotices } from "../tracks/frame-notices.js";
import { addFlag } from "./flags.js";

/** What an animal cannot do. Give one limit or both. */
export interface SpeedLimit {
  /** Metres per second. */
  readonly maxSpeed?: number;
  /** The squared displacement rate, in m² per second. It allows a sprint over a short interval, and not over a long one. */
  readonly maxSdr?: number;
}

type PairMeasure<T> = (a: number, b: number) => T;

function rowDistance(track: Track): PairMeasure<number> {
  const { x, y } = trackPoints(track);
  const distance = distanceIn(track.crs);
  return (a, b) => distance(x[a], y[a], x[b], y[b]);
}

function speedTest(track: Track, { maxSpeed, maxSdr }: SpeedLimit): PairMeasure<boolean> {
  if (maxSpeed === undefined && maxSdr === undefined)
    throw new SpoorError("invalid-option", "There is no limit on speed.", "Give maxSpeed or maxSdr.");
  if (maxSpeed !== undefined) checkNumber("maxSpeed", maxSpeed, { above: 0 });
  if (maxSdr !== undefined) checkNumber("maxSdr", maxSdr, { above: 0 });
  const t = requireTimes(track, "A limit on speed");
  const between = rowDistance(track);
  return (a, b) => {
    const length = between(a, b);
    const seconds = Math.abs(t[b] - t[a]) / 1000;
    return length > (maxSpeed ?? Infinity) * seconds || length * length > (maxSdr ?? Infinity) * seconds;
  };
}

/**
 * Adds the flag `fastStep` to fixes that cannot be reached from the last good one. The walk starts from the first two
 * successive fixes that agree, so a wrong first fix is flagged, and not all that follow it.
 */
export function flagFastSteps(track: Track, options: SpeedLimit): Track {
  const isTooFast = speedTest(track, options);
  return addFlag(withNotices(track, frameNotices(track)), "fastStep", (rows, flags) => {
    const agreed = rows.findIndex((row, i) => i + 1 < rows.length && !isTooFast(row, rows[i + 1]));
    const anchor = Math.max(0, agreed);
    for (const way of [1, -1]) {
      for (let i = anchor + way, good = rows[anchor]; i >= 0 && i < rows.length; i += way) {
        if (isTooFast(good, rows[i])) flags[rows[i]] = 1;
        else good = rows[i];
      }
    }
  });
}

/** Options of `flagRoundTrips`. */
export interface FlagRoundTripsOptions extends SpeedLimit {
  /** How many times longer than the direct way each leg must be; 5 by default. */
  readonly ratio?: number;
}

/**
 * Adds the flag `roundTrip` to spikes: fixes that are reached and left above the limit, while the fixes on either side
 * lie close together (Bjørneraas et al. 2010). The limit can be well below that of `flagFastSteps`.
 */
export function flagRoundTrips(track: Track, options: FlagRoundTripsOptions): Track {
  const isTooFast = speedTest(track, options);
  const ratio = checkNumber("ratio", options.ratio ?? 5, { min: 1 });
  const between = rowDistance(track);
  return addFlag(withNotices(track, frameNotices(track)), "roundTrip", (rows, flags) => {
    for (let i = 1, good = rows[0]; i + 1 < rows.length; i++) {
      const [row, next] = [rows[i], rows[i + 1]];
      const isFast = isTooFast(good, row) && isTooFast(row, next);
      if (isFast && Math.min(between(good, row), between(row, next)) >= ratio * between(good, next)) flags[row] = 1;
      else good = row;
    }
  });
}

/** Options of `flagDefunctClusters`. */
export interface FlagDefunctClustersOptions {
  /** Metres from the last fix. Allow for twice the location error. */
  readonly radius: number;
  /** The least number of fixes in the cluster; 5 by default. */
  readonly minFixes?: number;
  /** The least time that it lasts; "1d" by default. */
  readonly minDuration?: Duration;
}

/** Adds the flag `defunct` to a long cluster at the very end of a track: a dropped collar, or a dead animal. */
export function flagDefunctClusters(track: Track, options: FlagDefunctClustersOptions): Track {
  const t = requireTimes(track, "Finding a collar at rest");
  const radius = checkNumber("radius", options.radius, { min: 0 });
  const minFixes = checkNumber("minFixes", options.minFixes ?? 5, { min: 2, integer: true });
  const minDuration = milliseconds(options.minDuration ?? "1d", "minDuration", true);
  const between = rowDistance(track);
  return addFlag(withNotices(track, frameNotices(track)), "defunct", (rows, flags) => {
    const last = rows[rows.length - 1];
    let first = rows.length - 1;
    while (first > 0 && between(rows[first - 1], last) <= radius) first--;
    if (rows.length - first < minFixes || t[last] - t[rows[first]] < minDuration) return;
    for (const row of rows.slice(first)) flags[row] = 1;
  });
}
