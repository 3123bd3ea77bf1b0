import {
  type BurstRun,
  burstRuns,
  checkChoice,
  type Duration,
  formatDuration,
  formatTime,
  getColumn,
  type Instant,
  parseTime,
  requireTimes,
  SpoorError,
  selectColumns,
  type Track,
  takeRows,
  timeColumn,
  withColumns,
  withNotices,
} from "@spoor/core";
import { between } from "../steps/between.js";
import { trackPoints } from "../tracks/convert.js";
import { countNotice } from "../tracks/count-notice.js";
import { scheduleOf } from "./milliseconds.js";

/** The times at which a collar was meant to take fixes. */
export interface FixScheduleOptions {
  readonly rate: Duration;
  /** How far from its slot a fix may lie; a tenth of the rate by default. */
  readonly tolerance?: Duration;
  /** Any time of the schedule, or one per burst. By default it is the roundest time that fits each burst. */
  readonly origin?: Instant | readonly Instant[];
}

/** The most fixes that placing or interpolating may give. */
const MAX_NEW_FIXES = 50_000_000;

/** Throws `too-large` before too many fixes are made. */
export function checkFixCount(count: number): void {
  if (count <= MAX_NEW_FIXES) return;
  const cause = `That would make about ${Math.round(count)} fixes, and the limit is ${MAX_NEW_FIXES}.`;
  throw new SpoorError("too-large", cause, "Choose a longer interval or distance.");
}

/** The roundest origin that brings as many times within the tolerance as their circular mean does. */
export function fittingOrigin(times: Float64Array, rate: number, tolerance: number): number {
  const phase = (time: number): number => (2 * Math.PI * ((time - times[0]) % rate)) / rate;
  const sum = (of: (angle: number) => number): number => times.reduce((total, time) => total + of(phase(time)), 0);
  const centre = times[0] + (Math.atan2(sum(Math.sin), sum(Math.cos)) * rate) / (2 * Math.PI);
  const fits = (origin: number): number =>
    times.reduce((n, t) => n + Number(Math.abs(t - origin - rate * Math.round((t - origin) / rate)) <= tolerance), 0);
  const units = [rate, 36e5, 9e5, 3e5, 6e4, 1000, 1].filter((unit) => unit <= rate);
  const enough = fits(centre);
  return units.map((unit) => unit * Math.round(centre / unit)).find((origin) => fits(origin) >= enough) ?? centre;
}

/** The scheduled time of every fix. A fix that has no slot to itself is the error `off-schedule`. */
function slotTimes(track: Track, runs: readonly BurstRun[], options: FixScheduleOptions): Float64Array {
  const t = requireTimes(track, "A schedule");
  const [rate, tolerance] = scheduleOf(options);
  const origins = [options.origin ?? []].flat().map((origin) => parseTime(origin, "origin"));
  if (origins.length > 1 && origins.length !== runs.length) {
    const cause = `There are ${origins.length} origins for ${runs.length} bursts.`;
    throw new SpoorError("invalid-option", cause, "Give one, or one per burst.");
  }
  const slots = new Float64Array(t.length);
  for (const [index, { id, start, end }] of runs.entries()) {
    const origin = origins[index] ?? origins[0] ?? fittingOrigin(t.subarray(start, end), rate, tolerance);
    for (let row = start; row < end; row++) {
      slots[row] = origin + rate * Math.round((t[row] - origin) / rate);
      const offset = Math.abs(t[row] - slots[row]);
      if (offset <= tolerance && (row === start || slots[row] > slots[row - 1])) continue;
      const fault = offset > tolerance ? `is ${formatDuration(offset / 1000)} from` : "is the second one at";
      throw new SpoorError(
        "off-schedule",
        `The fix of "${id}" at ${formatTime(t[row])} ${fault} the scheduled time ${formatTime(slots[row])}.`,
        "Check the rate, origin and tolerance, or keep the fixes that fit with alignTrack (spoor align).",
      );
    }
  }
  return slots;
}

/** Rows of a track at new times. A row of −1 is a failed fix, of the animal and burst of its entry in `owners`. */
export function withFailedFixes(track: Track, rows: number[], owners: number[], times: number[]): Track {
  const keys = ["id", "burst"].filter((name) => track.columns.has(name));
  const owned = takeRows(selectColumns(track, keys), owners);
  const columns = Object.fromEntries(keys.map((name) => [name, getColumn(owned, name)]));
  const placed = withColumns(takeRows(track, rows), { ...columns, t: timeColumn(times) });
  const count = rows.reduce((sum, row) => sum + Number(row < 0), 0);
  return withNotices(placed, countNotice("placed-fixes", "Failed fixes placed on the schedule", count));
}

/** Adds a row without a position at each scheduled time, within a burst, that has no fix. */
export function placeMissingFixes(track: Track, options: FixScheduleOptions): Track {
  const runs = burstRuns(track);
  const slots = slotTimes(track, runs, options);
  const t = requireTimes(track, "A schedule");
  const [rate] = scheduleOf(options);
  checkFixCount(runs.reduce((sum, { start, end }) => sum + (slots[end - 1] - slots[start]) / rate, 0));
  const [rows, owners, times]: number[][] = [[], [], []];
  for (const { start, end } of runs) {
    for (let row = start; row < end; row++) {
      const skipped = row === start ? 0 : Math.round((slots[row] - slots[row - 1]) / rate) - 1;
      for (let back = skipped; back >= 0; back--) {
        rows.push(back > 0 ? -1 : row);
        owners.push(row);
        times.push(back > 0 ? slots[row] - back * rate : t[row]);
      }
    }
  }
  return withFailedFixes(track, rows, owners, times);
}

/** Options of `roundTimes`. */
export interface RoundTimesOptions extends FixScheduleOptions {
  /**
   * "none" (the default) keeps the positions. "constant-speed" moves a late fix back along the step before it, and an
   * early one on along the next. A fix whose neighbour on that side failed loses its position.
   */
  readonly correction?: "none" | "constant-speed";
}

/** Rounds each fix's time to the schedule. After `placeMissingFixes` this gives an exactly regular track. */
export function roundTimes(track: Track, options: RoundTimesOptions): Track {
  const runs = burstRuns(track);
  const slots = slotTimes(track, runs, options);
  const rounded = withColumns(track, { t: timeColumn(slots) });
  if (checkChoice("correction", options.correction ?? "none", ["none", "constant-speed"]) === "none") return rounded;
  const t = requireTimes(track, "A schedule");
  const old = trackPoints(track);
  const [x, y] = [old.x.slice(), old.y.slice()];
  let lost = 0;
  for (const { start, end } of runs) {
    for (let row = start; row < end && end - start > 1; row++) {
      if (t[row] === slots[row] || Number.isNaN(x[row])) continue;
      const other = row === end - 1 || (row > start && t[row] > slots[row]) ? row - 1 : row + 1;
      const share = (slots[row] - t[row]) / (slots[other] - slots[row]);
      [x[row], y[row]] = between(track.crs, old, row, other, share);
      if (Number.isNaN(x[row])) lost++;
    }
  }
  const notices = countNotice("discarded-positions", "Positions that could not be corrected beside a failed fix", lost);
  return withNotices(withColumns(rounded, { x, y }), notices);
}
