import { dayStart } from "./iso-time.js";

/** The order of day, month and year in a date. */
export type DateOrder = "dmy" | "mdy" | "ymd";

export const DATE_ORDERS: readonly DateOrder[] = ["dmy", "mdy", "ymd"];

/** A date and time as it was written. */
export interface Spelled {
  /** The start of its day under each of `DATE_ORDERS`, NaN where that gives no date. */
  readonly days: readonly number[];
  /** Milliseconds into the day. */
  readonly clock: number;
  /** Milliseconds ahead of UTC, if it says. */
  readonly offset?: number;
}

// English, German, French, Spanish, Italian and Dutch, by their first letters.
const MONTHS =
  "jan|jän|ene|gen feb|fév|fev mar|mär|mrz|mrt apr|avr|abr may|mai|mag|mei jun|juin|giu jul|juil|lug aug|aoû|aou|ago sep|set oct|okt|ott nov dec|dez|déc|dic"
    .split(" ")
    .map((names) => new RegExp(`^(${names})`));

/** Abbreviations that mean one offset only. CST, IST and BST do not. */
const ZONES: Readonly<Record<string, number>> = {
  z: 0,
  utc: 0,
  gmt: 0,
  wet: 0,
  cet: 1,
  mez: 1,
  cest: 2,
  mesz: 2,
  eet: 2,
  eest: 3,
  sast: 2,
  eat: 3,
  edt: -4,
  mst: -7,
  mdt: -6,
  pdt: -7,
  akst: -9,
  akdt: -8,
  aest: 10,
  aedt: 11,
  nzst: 12,
  nzdt: 13,
};

const CLOCK =
  /(?:^|[\st_,]+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*(?:([ap])\.?\s?m\.?)?\s*(?:uhr|([a-z]{1,4}))?\s*(?:([+-])(\d{1,2})(?::?(\d\d))?)?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;

/** Two-digit years run from 1969 to 2068, as in POSIX. */
function yearOf(text: string): number {
  return text.length === 4
    ? Number(text)
    : text.length === 2
      ? Number(text) + (Number(text) < 69 ? 2000 : 1900)
      : Number.NaN;
}

function daysOf(date: string): number[] | null {
  const parts = (/^(\d{4})(\d\d)(\d\d)$/.exec(date)?.slice(1) ??
    date.replace(/(\d)(st|nd|rd|th)\b/, "$1").match(/\d+|\p{L}+/gu)) as string[] | null;
  if (parts?.length !== 3 || /[^\d\p{L}\s.,/-]/u.test(date)) return null;
  const [a, b, c] = parts;
  const small = (text: string): number => (text.length <= 2 ? Number(text) : Number.NaN);
  const monthOf = (text: string): number =>
    /\d/.test(text) ? small(text) : MONTHS.findIndex((name) => name.test(text)) + 1;
  const days = [
    dayStart(yearOf(c), monthOf(b), small(a)),
    dayStart(yearOf(c), monthOf(a), small(b)),
    dayStart(yearOf(a), monthOf(b), small(c)),
  ];
  const possible = days.filter((day) => !Number.isNaN(day));
  if (possible.length === 0) return null;
  // A month's name or a leading four-digit year leaves no choice, whatever order the rest of the column has.
  if (a.length === 4 || /\D/.test(a)) return days.fill(possible[0]);
  if (/\D/.test(b)) days[1] = days[0];
  if (/\D/.test(b) && c.length === 4) days[2] = days[0];
  return days;
}

/** Reads the ways in which collars and spreadsheets write a time. It keeps the last date, which mostly comes again. */
export function createSpeller(): (text: string) => Spelled | null {
  let lastDate: string | undefined;
  let days: number[] | null = null;
  return (cell) => {
    if (cell.length > 80) return null;
    if (/^\d{9,10}(\.\d+)?$|^\d{13}$/.test(cell)) {
      return { days: [0, 0, 0], clock: Math.round(Number(cell) * (/^\d{13}$/.test(cell) ? 1 : 1000)), offset: 0 };
    }
    const text = cell
      .toLowerCase()
      .replace(/^(\d{8})[t\s_]?(\d\d)(\d\d)(\d\d)(z?)$/, "$1 $2:$3:$4$5")
      .replace(/^(\S{6,}\s+\d{1,2})\.(\d\d)\.(\d\d)$/, "$1:$2:$3");
    const found = CLOCK.exec(text);
    const date = found ? text.slice(0, found.index) : text;
    if (date !== lastDate) [lastDate, days] = [date, daysOf(date.replace(WEEKDAY, ""))];
    if (!days) return null;
    if (!found) return { days, clock: 0 };
    const [, h, minute, second = "0", fraction = "0", half, zone, sign, hours, minutes = "0"] = found;
    const hour = half ? (Number(h) % 12) + (half === "p" ? 12 : 0) : Number(h);
    const clock =
      ((hour * 60 + Number(minute)) * 60 + Number(second)) * 1000 + Math.round(Number(`0.${fraction}`) * 1000);
    if (clock > 864e5 || Number(minute) > 59 || Number(second) > 60 || (half && Number(h) > 12)) return null;
    if (Number(hours) > 18 || Number(minutes) > 59 || (zone && !sign && !Object.hasOwn(ZONES, zone))) return null;
    if (sign) return { days, clock, offset: (sign === "-" ? -6e4 : 6e4) * (Number(hours) * 60 + Number(minutes)) };
    return { days, clock, offset: zone ? ZONES[zone] * 36e5 : undefined };
  };
}
