import { formatTime } from "@spoor/core";
import { damaged } from "../bytes/file-errors.js";
import { checkLimit } from "../bytes/limits.js";
import { childNamed, descendants, parseXml, type XmlElement } from "../text/xml.js";

/** What all sheets of a workbook share. */
export interface Book {
  readonly file: string;
  readonly strings: readonly string[];
  /** The number format of each cell style, as its code. */
  readonly formats: readonly string[];
  /** UTC milliseconds of day 0. */
  readonly epoch: number;
}

const MAX_ROWS = 1_048_576;
const TIME_NAME = /date|time|datum|zeit|^t$/i;

/** The text of a string item, without its phonetic guide. */
export function itemText(item: XmlElement | undefined): string {
  const parts = (item?.children ?? []).flatMap((child) =>
    child.name === "r" ? descendants(child, "t") : child.name === "t" ? [child] : [],
  );
  return parts
    .map(({ text }) => text)
    .join("")
    .replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** A number as text. It is a date or a clock if its format says so, or if it fits as one under a header that does. */
function numberText(text: string, format: string, heading: string, epoch: number): string {
  const value = Number(text);
  const isNamed = TIME_NAME.test(heading) && !/fix|dur|diff|lag|since|delta/i.test(heading.replace(/^fix/i, ""));
  const isSerial =
    /[dmyhs]/i.test(format) ||
    (isNamed && /date|datum|stamp|^t$|^time$/i.test(heading) && value > 20_000 && value < 80_000);
  const isClock = value >= 0 && value < 1 && (isSerial || (isNamed && /^(utc|gmt|local)?.?time$/i.test(heading)));
  // A day number has about 15 digits, which leaves the milliseconds of whole seconds a little off.
  const exact = value * 864e5;
  const time =
    Math.abs(exact - Math.round(exact / 1000) * 1000) < 5 ? Math.round(exact / 1000) * 1000 : Math.round(exact);
  if (isClock) return formatTime(time).slice(11, -1);
  if (isSerial && value > 0 && value < 3e6) return formatTime(epoch + time).slice(0, -1);
  if (/^0{2,20}$/.test(format) && Number.isInteger(value) && value >= 0) return text.padStart(format.length, "0");
  return Number.isFinite(value) ? String(value) : text;
}

/** A sheet as comma-separated text, in which line n is row n. */
export function sheetToCsv(book: Book, xml: string): string {
  const rows: string[][] = [];
  const headings: string[] = [];
  let width = 0;
  const cellText = (cell: XmlElement, column: number): string => {
    const { t: type = "n", s: style } = cell.attributes;
    const value = childNamed(cell, "v")?.text ?? "";
    if (type === "n")
      return value && numberText(value, book.formats[Number(style ?? 0)] ?? "", headings[column] ?? "", book.epoch);
    if (type === "b") return value === "1" || value === "true" ? "true" : "false";
    const text =
      type === "s" ? book.strings[Number(value)] : type === "inlineStr" ? itemText(childNamed(cell, "is")) : value;
    if (text === undefined) throw damaged(book.file, "a cell names a string that it does not have");
    if (!TIME_NAME.test(headings[column] ?? "")) headings[column] = text.trim();
    return text.trim();
  };
  parseXml(book.file, xml, (element) => {
    if (element.name !== "row") return false;
    const cells: string[] = [];
    let column = -1;
    for (const cell of element.children) {
      const letters = /^[A-Z]{1,4}/.exec(cell.attributes.r ?? "")?.[0];
      column = letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : column + 1;
      checkLimit(book.file, "columns", column + 1);
      const text = cellText(cell, column);
      if (text !== "") cells[column] = /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
    }
    const number = Number(element.attributes.r ?? rows.length + 1);
    if (!(number > rows.length && number <= MAX_ROWS && Number.isInteger(number)))
      throw damaged(book.file, "its rows are out of order");
    rows[number - 1] = cells;
    width = Math.max(width, cells.length);
    return true;
  });
  checkLimit(book.file, "wholeBytes", width * rows.length);
  return Array.from(rows, (cells) =>
    cells?.length ? `${cells.join(",")}${",".repeat(width - cells.length)}\n` : "\n",
  ).join("");
}
