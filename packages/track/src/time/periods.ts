import {
  burstRuns,
  checkChoice,
  checkNumber,
  type Duration,
  type Instant,
  parseDuration,
  parseTime,
  requireTimes,
  SpoorError,
  type Track,
  timeColumn,
  withColumns,
  withNotices,
  zoneOffset,
} from "@spoor/core";
import { takeBursts } from "../tracks/bursts.js";
import { countNotice } from "../tracks/count-notice.js";
import { milliseconds } from "./milliseconds.js";
import { requireRegular } from "./regular.js";
import { checkFixCount, withFailedFixes } from "./schedule.js";

const DAY = 864e5;

const FIELDS = {
  year: (date: Date) => date.getUTCFullYear(),
  month: (date: Date) => date.getUTCMonth() + 1,
  day: (date: Date) => date.getUTCDate(),
  dayOfYear: (date: Date) => Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / DAY) + 1,
  weekday: (date: Date) => date.getUTCDay() || 7,
  hour: (date: Date) => date.getUTCHours(),
  minute: (date: Date) => date.getUTCMinutes(),
  second: (date: Date) => date.getUTCSeconds(),
};

/** A part of a date. Months, days and days of the year count from 1, and weekdays from 1 for Monday. */
export type CalendarField = "year" | "month" | "day" | "dayOfYear" | "weekday" | "hour" | "minute" | "second";

const FIELD_NAMES = Object.keys(FIELDS) as CalendarField[];

/** Options of `selectPeriod`. The period includes `from`, and ends before `to`. */
export interface SelectPeriodOptions {
  readonly from?: Instant;
  readonly to?: Instant;
  /** With this, `from` and `to` are values of a part of the date, and may wrap round, as hours 22 to 4 do. */
  readonly field?: CalendarField;
  /** The zone in which `field` is read; UTC by default. */
  readonly timezone?: string;
}

/** Keeps the fixes of a period, or of a recurring one. No burst spans fixes that were left out. */
export function selectPeriod(track: Track, options: SelectPeriodOptions): Track {
  const t = requireTimes(track, "Selecting a period");
  const field = options.field && FIELDS[checkChoice("field", options.field, FIELD_NAMES)];
  const read = (name: "from" | "to", open: number): number => {
    const limit = options[name];
    if (limit === undefined) return open;
    return field ? checkNumber(name, limit, { integer: true }) : parseTime(limit, name);
  };
  const [from, to] = [read("from", -Infinity), read("to", Infinity)];
  if (from === to || (from > to && (!field || options.field === "year")))
    throw new SpoorError("invalid-option", "The period is empty.", "Make from earlier than to.");
  const offset = zoneOffset(options.timezone ?? "UTC");
  const rows: number[] = [];
  for (let row = 0; row < t.length; row++) {
    const value = field ? field(new Date(t[row] + offset(t[row]))) : t[row];
    if (from < to ? value >= from && value < to : value >= from || value < to) rows.push(row);
  }
  const kept = takeBursts(track, rows, (i) => rows[i] > rows[i - 1] + 1);
  return withNotices(kept, countNotice("outside-period", "Fixes outside the period", track.rowCount - rows.length));
}

/** Adds an `offset` to every time. "-18h" makes nights that begin at 18:00 begin at midnight. */
export function shiftTimes(track: Track, options: { readonly offset: Duration }): Track {
  const offset = parseDuration(options.offset, "offset") * 1000;
  return withColumns(track, { t: timeColumn(requireTimes(track, "Shifting times").map((time) => time + offset)) });
}

/** Options of `setLimits`. */
export interface SetLimitsOptions {
  /** When the period begins, such as `{ hour: 5 }` or `{ month: 1, day: 10 }`. Finer parts are at their start. */
  readonly begin: Readonly<Partial<Record<CalendarField, number>>>;
  readonly duration: Duration;
  /** The zone of `begin`; UTC by default. */
  readonly timezone?: string;
}

/** The clock times, as if they were UTC, that match `begin` on the days from `first` to `last`. */
function* beginnings(begin: SetLimitsOptions["begin"], first: number, last: number): Generator<number> {
  const given = FIELD_NAMES.filter((name) => begin[name] !== undefined);
  const wanted = { ...begin };
  if (!given.includes("dayOfYear") && !given.includes("weekday")) {
    if (given.includes("year")) wanted.month ??= 1;
    if (wanted.month !== undefined) wanted.day ??= 1;
  }
  const dates = FIELD_NAMES.slice(0, 5).filter((name) => wanted[name] !== undefined);
  const period = given[0] === "second" ? 6e4 : given[0] === "minute" ? 36e5 : DAY;
  const clock = (begin.hour ?? 0) * 36e5 + (begin.minute ?? 0) * 6e4 + (begin.second ?? 0) * 1000;
  for (let day = DAY * Math.floor(first / DAY); day <= last; day += DAY) {
    if (dates.some((name) => FIELDS[name](new Date(day)) !== wanted[name])) continue;
    for (let time = day + clock; time < day + DAY; time += period) yield time;
  }
}

/**
 * Gives the bursts of an exactly regular track common limits, so that their fixes pair up. Each burst takes the
 * occurrence of the period that it overlaps most. Fixes outside it go, and failed fixes fill the rest.
 */
export function setLimits(track: Track, options: SetLimitsOptions): Track {
  const t = requireTimes(track, "Setting limits");
  const duration = milliseconds(options.duration, "duration");
  const offset = zoneOffset(options.timezone ?? "UTC");
  const parts = Object.entries(options.begin).filter(([, value]) => value !== undefined);
  if (parts.length === 0) throw new SpoorError("invalid-option", "begin is empty.", "Give a part, such as the hour.");
  const most = { year: 9999, month: 12, day: 31, dayOfYear: 366, weekday: 7, hour: 23, minute: 59, second: 59 };
  for (const [name, value] of parts)
    checkNumber(name, value, { min: 0, max: most[checkChoice("A part of begin", name, FIELD_NAMES)], integer: true });
  const [rows, owners, times]: number[][] = [[], [], []];
  for (const run of burstRuns(track)) {
    const { start, end } = run;
    requireRegular(track, run, "Setting limits", 0);
    let [from, best] = [Number.NaN, 0];
    for (const clock of beginnings(options.begin, t[start] - duration - DAY, t[end - 1] + DAY)) {
      const time = clock - offset(clock - offset(clock));
      const overlap = Math.min(time + duration, t[end - 1]) - Math.max(time, t[start]);
      if (overlap > best) [from, best] = [time, overlap];
    }
    if (best === 0) continue;
    const rate = t[start + 1] - t[start];
    checkFixCount(rows.length + duration / rate);
    for (let k = Math.ceil((from - t[start]) / rate); t[start] + k * rate <= from + duration; k++) {
      rows.push(k >= 0 && start + k < end ? start + k : -1);
      owners.push(start);
      times.push(t[start] + k * rate);
    }
  }
  const outside = track.rowCount - rows.filter((row) => row >= 0).length;
  const notices = countNotice("outside-period", "Fixes outside the limits", outside);
  return withNotices(withFailedFixes(track, rows, owners, times), notices);
}
