import { formatTime } from "@spoor/core";
import { isNoValue } from "../delimited/cell-text.js";
import { dayStart } from "./iso-time.js";

export const DAY_OF_YEAR = /julian(?:day|date)?|dayofyear|doy|yday/;

const twoDigits = (part = "0"): string => part.replace(/^\d(?!\d)/, "0$&");

function dateOf(parts: readonly string[]): string {
  // A spreadsheet gives a date a clock at midnight.
  if (parts.length === 1) return parts[0].replace(/[T ]0?0:00(:00(\.0+)?)?Z?$/, "");
  const year = parts[0].length <= 2 ? Number(parts[0]) + (Number(parts[0]) < 69 ? 2000 : 1900) : Number(parts[0]);
  if (parts.length === 3) return `${year}-${twoDigits(parts[1])}-${twoDigits(parts[2])}`;
  const date =
    /^\d{1,3}$/.test(parts[1]) && year < 1e4
      ? formatTime(dayStart(year, 1, 1) + (Number(parts[1]) - 1) * 864e5).slice(0, 10)
      : "";
  return date.startsWith(`${year}-`) ? date : `day ${parts[1]} of ${parts[0]}`;
}

/**
 * Makes one time of the cells of the named columns. They are a date (in one cell, as year and day of the year, or as
 * year, month and day) and then a clock (in one cell, or as hour, minute and second).
 */
export function timeJoiner(names: readonly string[]): (cells: readonly (string | null)[]) => string | null {
  const second = (names[1] ?? "").toLowerCase().replace(/[^a-z]/g, "");
  const dateCells = DAY_OF_YEAR.test(second) ? 2 : names.length > 2 && !/hour/.test(second) ? 3 : 1;
  return (cells) => {
    if (cells.some(isNoValue)) return null;
    const parts = cells.map((cell) => (cell as string).trim());
    if (parts.length === 1) return parts[0];
    const [hour = "0", minute, seconds] = parts.slice(dateCells);
    // A spreadsheet gives a clock a date in 1899.
    const clock =
      /^\d{1,2}$/.test(hour) && (parts.length > 2 || /hour/.test(second) || dateCells > 1)
        ? [hour, minute, seconds].map(twoDigits).join(":")
        : hour.replace(/^(1899-12-3[01]|1900-01-01|1970-01-01)[T ]/, "");
    return `${dateOf(parts.slice(0, dateCells))} ${clock}`;
  };
}
