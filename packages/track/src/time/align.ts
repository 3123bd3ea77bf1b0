import {
  animalRuns,
  burstRuns,
  checkNumber,
  type Duration,
  dropMissingFixes,
  formatDuration,
  type Instant,
  parseTime,
  requireTimes,
  SpoorError,
  type Track,
  takeRows,
  timeColumn,
  withColumns,
  withNotices,
} from "@spoor/core";
import { takeBursts } from "../tracks/bursts.js";
import { countNotice } from "../tracks/count-notice.js";
import { milliseconds, scheduleOf } from "./milliseconds.js";
import { requireRegular } from "./regular.js";
import { fittingOrigin } from "./schedule.js";

/** Options of `alignTrack`: either `times` and a `tolerance`, or a `rate`. */
export interface AlignTrackOptions {
  readonly times?: readonly Instant[];
  readonly rate?: Duration;
  /** Any time of the schedule of `rate`. By default it is the roundest time that fits each animal. */
  readonly origin?: Instant;
  /** How far from its time a fix may lie; a tenth of the rate by default. */
  readonly tolerance?: Duration;
}

/** For one animal's times: a function from a time to the number and the time of the nearest slot. */
type Slots = (times: Float64Array) => (time: number) => readonly [slot: number, time: number];

function slotsOf({ times, rate, origin, tolerance }: AlignTrackOptions): [Slots, number] {
  if (rate !== undefined && times === undefined) {
    const [step, limit] = scheduleOf({ rate, tolerance });
    const slots: Slots = (own) => {
      const zero = origin === undefined ? fittingOrigin(own, step, limit) : parseTime(origin, "origin");
      return (time) => [Math.round((time - zero) / step), zero + step * Math.round((time - zero) / step)];
    };
    return [slots, limit];
  }
  if (rate !== undefined || !times?.length || tolerance === undefined)
    throw new SpoorError("invalid-option", "There is no one schedule.", "Give a rate, or times and a tolerance.");
  const wanted = Float64Array.from(new Set(times.map((time) => parseTime(time, "A value of times")))).sort();
  const slots: Slots = () => {
    let slot = 0;
    return (time) => {
      while (slot + 1 < wanted.length && wanted[slot + 1] - time < time - wanted[slot]) slot++;
      return [slot, wanted[slot]];
    };
  };
  return [slots, milliseconds(tolerance, "tolerance", true)];
}

/**
 * Keeps the fix nearest to each time of a schedule, if one is within the tolerance, and adds that time as `scheduled`.
 * A time without a fix ends the burst.
 */
export function alignTrack(track: Track, options: AlignTrackOptions): Track {
  const [slots, tolerance] = slotsOf(options);
  const located = dropMissingFixes(track);
  const t = requireTimes(located, "Aligning");
  const kept: { row: number; slot: number; time: number }[] = [];
  for (const { start, end } of animalRuns(located)) {
    const nearest = slots(t.subarray(start, end));
    for (let row = start; row < end; row++) {
      const [slot, time] = nearest(t[row]);
      if (Math.abs(t[row] - time) > tolerance) continue;
      const last = kept.at(-1);
      if (!last || last.row < start || last.slot !== slot) kept.push({ row, slot, time });
      else if (Math.abs(t[row] - time) < Math.abs(t[last.row] - time)) last.row = row;
    }
  }
  const rows = kept.map(({ row }) => row);
  const aligned = takeBursts(located, rows, (i) => kept[i].slot > kept[i - 1].slot + 1);
  return withNotices(
    withColumns(aligned, { scheduled: timeColumn(kept.map(({ time }) => time)) }),
    countNotice("unaligned-fixes", "Fixes left out by aligning", located.rowCount - rows.length),
  );
}

/** Options of `subsample`. */
export interface SubsampleOptions {
  /** A whole multiple of the track's interval. */
  readonly rate: Duration;
  /** The fix of each burst to begin at, from 0; or one for each burst. */
  readonly start?: number | readonly number[];
}

/** Keeps every nth row of an exactly regular track, failed fixes included. */
export function subsample(track: Track, options: SubsampleOptions): Track {
  const t = requireTimes(track, "Subsampling");
  const rate = milliseconds(options.rate, "rate");
  const runs = burstRuns(track);
  const starts = [options.start ?? 0].flat().map((start) => checkNumber("start", start, { min: 0, integer: true }));
  if (starts.length !== 1 && starts.length !== runs.length) {
    const cause = `There are ${starts.length} starts for ${runs.length} bursts.`;
    throw new SpoorError("invalid-option", cause, "Give one, or one per burst.");
  }
  const rows: number[] = [];
  for (const [index, run] of runs.entries()) {
    requireRegular(track, run, "Subsampling", 0);
    const interval = run.end - run.start > 1 ? t[run.start + 1] - t[run.start] : rate;
    if (rate % interval !== 0) {
      const cause = `The rate is no multiple of the ${formatDuration(interval / 1000)} between the fixes of "${run.id}".`;
      throw new SpoorError("invalid-option", cause, "Choose a multiple, or use resample.");
    }
    for (let row = run.start + (starts[index] ?? starts[0]); row < run.end; row += rate / interval) rows.push(row);
  }
  const notices = countNotice("subsampled", "Fixes left out by subsampling", track.rowCount - rows.length);
  return withNotices(takeRows(track, rows), notices);
}
