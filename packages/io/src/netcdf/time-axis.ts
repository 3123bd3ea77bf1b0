import type { Notice } from "@spoor/core";
import { dayStart } from "../time/iso-time.js";

const DAY = 864e5;
const STEPS: readonly (readonly [RegExp, number])[] = [
  [/^(msec|millisec)/, 1],
  [/^s/, 1000],
  [/^min/, 6e4],
  [/^h/, 36e5],
  [/^d/, DAY],
  [/^w/, 7 * DAY],
];
const UNITS =
  /^([a-z]+) +since +(\d{1,4})-(\d\d?)(?:-(\d\d?))?(?:[t ]+(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)? *(?:z|utc|gmt|([+-])(\d\d?):?(\d\d)?)?$/;
const MONTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const MODEL_CALENDARS = new Map([
  ["noleap", MONTHS],
  ["365_day", MONTHS],
  ["all_leap", MONTHS.with(1, 29)],
  ["366_day", MONTHS.with(1, 29)],
  ["360_day", MONTHS.map(() => 30)],
]);

/** A time in a climate model's calendar, as the same month and day in ours. Days that ours lacks become its last. */
function fromModel(months: readonly number[], [year, month, day]: readonly number[], elapsed: number): number {
  const sum = (lengths: readonly number[]): number => lengths.reduce((total, length) => total + length, 0);
  const days = sum(months.slice(0, month - 1)) + day - 1 + Math.floor(elapsed / DAY);
  const years = Math.floor(days / sum(months));
  let [rest, index] = [days - years * sum(months), 0];
  while (rest >= months[index]) rest -= months[index++];
  const start = [0, 1, 2]
    .map((back) => dayStart(year + years, index + 1, rest + 1 - back))
    .find((time) => !Number.isNaN(time));
  return (start ?? Number.NaN) + elapsed - Math.floor(elapsed / DAY) * DAY;
}

/** The moments of a CF time axis, or null if its units or calendar are not understood. */
export function timeAxis(
  values: ArrayLike<number>,
  units: string,
  calendar: string,
  notices: Notice[],
): number[] | null {
  const found = UNITS.exec(units.toLowerCase());
  const months = MODEL_CALENDARS.get(calendar);
  if (!found || !(months || /^(|standard|gregorian|proleptic_gregorian|julian)$/.test(calendar))) return null;
  const [year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = found
    .slice(2)
    .map((part, i) => Number(part ?? (i === 2 ? 1 : 0)));
  const clock =
    ((hour * 60 + minute) * 60 + second) * 1000 - (found[8] === "-" ? -6e4 : 6e4) * (zoneHours * 60 + zoneMinutes);
  const step = STEPS.find(([pattern]) => pattern.test(found[1]))?.[1];
  // The standard calendar is the Julian one before October 1582, which matters for "hours since 1-1-1".
  const isJulian =
    calendar === "julian" || (calendar !== "proleptic_gregorian" && year * 1e4 + month * 100 + day < 15_821_015);
  const march = month > 2 ? year : year - 1;
  const origin =
    dayStart(year, month, day) + (isJulian ? (Math.floor(march / 100) - Math.floor(march / 400) - 2) * DAY : 0) + clock;
  const monthsPerStep = found[1].startsWith("month") ? 1 : found[1].startsWith("year") ? 12 : Number.NaN;
  const times = Array.from(values, (value) => {
    if (step)
      return Math.round(months ? fromModel(months, [year, month, day], clock + value * step) : origin + value * step);
    const whole = Math.floor(value * monthsPerStep);
    const [start, end] = [whole, whole + 1].map((count) => Date.UTC(year, month - 1 + count, day));
    return Math.round(start + (value * monthsPerStep - whole) * (end - start)) + clock;
  });
  if (months)
    notices.push({
      code: "model-calendar",
      message: `The times are in the calendar "${calendar}", and were taken as the same months and days in ours.`,
    });
  return times.every((time) => Math.abs(time) < 8e15) ? times : null;
}
