import { animalRuns, type Duration, distanceIn, getNumbers, requireTimes, type Track } from "@spoor/core";
import { milliseconds } from "../time/milliseconds.js";
import { trackPoints } from "../tracks/convert.js";
import { addFlag, withFlag } from "./flags.js";

/** Options of `flagDuplicates`. */
export interface FlagDuplicatesOptions {
  /** Fixes within this time of the first of their group are duplicates; "0s" by default. */
  readonly tolerance?: Duration;
  /** A column of dilution of precision, or another error: lower is better. */
  readonly dop?: string;
}

/**
 * Adds the flag `duplicate`. Of fixes at nearly one time it spares that with the lowest DOP, then that nearest to the
 * previous good fix, then the first.
 */
export function flagDuplicates(track: Track, options: FlagDuplicatesOptions = {}): Track {
  const t = requireTimes(track, "Finding duplicates");
  const tolerance = milliseconds(options.tolerance ?? "0s", "tolerance", true);
  const dop = options.dop === undefined ? null : getNumbers(track, options.dop);
  const { x, y } = trackPoints(track);
  const distance = distanceIn(track.crs);
  const error = (row: number): number => (dop && !Number.isNaN(dop[row]) ? dop[row] : Infinity);
  return addFlag(track, "duplicate", (rows, flags) => {
    let previous = -1;
    const reach = (row: number): number => (previous < 0 ? 0 : distance(x[previous], y[previous], x[row], y[row]));
    for (let first = 0, next = 1; first < rows.length; first = next++) {
      let best = rows[first];
      for (; next < rows.length && t[rows[next]] - t[rows[first]] <= tolerance; next++) {
        const row = rows[next];
        const isBetter = error(row) < error(best) || (error(row) === error(best) && reach(row) < reach(best));
        flags[isBetter ? best : row] = 1;
        if (isBetter) best = row;
      }
      previous = best;
    }
  });
}

/** Options of `flagCaptureEffects`. */
export interface FlagCaptureEffectsOptions {
  /** The time to flag after each animal's first fix. */
  readonly start?: Duration;
  /** The time to flag before its last. */
  readonly end?: Duration;
}

/** Adds the flag `captureEffect` to the first and last stretch of each animal's track, failed fixes included. */
export function flagCaptureEffects(track: Track, options: FlagCaptureEffectsOptions): Track {
  const t = requireTimes(track, "Flagging capture effects");
  const after = milliseconds(options.start ?? "0s", "start", true);
  const before = milliseconds(options.end ?? "0s", "end", true);
  const flags = new Uint8Array(track.rowCount);
  for (const { start, end } of animalRuns(track))
    for (let row = start; row < end; row++)
      flags[row] = Number(t[row] < t[start] + after || t[row] > t[end - 1] - before);
  return withFlag(track, "captureEffect", flags);
}
