import {
  burstRuns,
  checkNumber,
  type Duration,
  dropMissingFixes,
  formatDuration,
  requireTimes,
  type Track,
  takeRows,
  withColumns,
  withNotices,
} from "@spoor/core";
import { countNotice } from "../tracks/count-notice.js";
import { scheduleOf } from "./milliseconds.js";

/** Options of `resample`. */
export interface ResampleTrackOptions {
  /** The interval wanted between fixes. */
  readonly rate: Duration;
  /** How far from it an interval may lie; a tenth of the rate by default. */
  readonly tolerance?: Duration;
  /** The located fix of each animal to begin at, from 0. */
  readonly start?: number;
}

/**
 * Thins a track to a fix rate. From each kept fix it skips those earlier than rate − tolerance and keeps the next: in
 * the same burst if that is within rate + tolerance, else in a new one. Bursts are numbered from 1 in each animal, and
 * none spans two bursts of the input.
 */
export function resample(track: Track, options: ResampleTrackOptions): Track {
  const [rate, tolerance] = scheduleOf(options);
  const skip = checkNumber("start", options.start ?? 0, { min: 0, integer: true });
  const located = dropMissingFixes(track);
  const t = requireTimes(located, "Resampling");
  const rows = new Int32Array(located.rowCount);
  const bursts = new Int32Array(located.rowCount);
  let count = 0;
  let animal: string | undefined;
  let [first, burst, last] = [0, 0, -1];
  for (const { id, start, end } of burstRuns(located)) {
    if (id !== animal) [animal, first, burst, last] = [id, start + skip, 0, -1];
    for (let row = Math.max(start, first); row < end; row++) {
      if (last >= 0 && t[row] - t[last] < rate - tolerance) continue;
      if (last < start || t[row] - t[last] > rate + tolerance) burst++;
      rows[count] = row;
      bursts[count++] = burst;
      last = row;
    }
  }
  const schedule = `${formatDuration(rate / 1000)} ± ${formatDuration(tolerance / 1000)}`;
  const kept = count === located.rowCount ? located : takeRows(located, rows.subarray(0, count));
  return withNotices(
    withColumns(kept, { burst: bursts.slice(0, count) }),
    countNotice("resampled", `Fixes left out by resampling to ${schedule}`, located.rowCount - count),
  );
}
