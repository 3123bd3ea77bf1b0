import { type Crs, checkCrs } from "../crs/crs.js";
import { mergeNotices, type Notice } from "../errors/notice.js";
import { SpoorError } from "../errors/spoor-error.js";
import { type CategoryColumn, type Column, numberColumn, timeColumn } from "../table/column.js";
import { getCategories, getColumn, getNumbers, getTexts } from "../table/get-column.js";
import { type ColumnsInput, makeTable, type Table } from "../table/table.js";
import { takeRows } from "../table/take-rows.js";
import { parseTime } from "../time/instant.js";
import type { Track } from "./track.js";

/** Options of `makeTrack`. */
export interface MakeTrackOptions {
  /** From `parseCrs`, or `WGS84`. By default that of the table, if it is a track already. */
  readonly crs?: Crs | null;
  readonly notices?: readonly Notice[];
}

const UNNAMED = "unnamed";

function idsOf(table: Table, notices: Notice[]): CategoryColumn {
  if (!table.columns.has("id")) return { type: "category", codes: new Int32Array(table.rowCount), levels: ["animal"] };
  const { codes, levels } = getCategories(table, "id");
  let count = 0;
  for (let i = 0; i < codes.length; i++) if (codes[i] < 0) count++;
  let spare = UNNAMED;
  while (levels.includes(spare)) spare += "_";
  if (count > 0) {
    notices.push({ code: "empty-ids", message: `${count} fixes have no id, and form the animal "${spare}".`, count });
  }
  const sorted = [...levels, ...(count > 0 ? [spare] : [])].sort();
  if (count === 0 && sorted.every((level, i) => level === levels[i])) return { type: "category", codes, levels };
  const codeOf = new Map(sorted.map((level, code) => [level, code]));
  const recoded = Int32Array.from([spare, ...levels], (level) => codeOf.get(level) ?? -1);
  return { type: "category", codes: codes.map((code) => recoded[code + 1]), levels: sorted };
}

function timesOf(table: Table): Float64Array {
  const { type } = getColumn(table, "t");
  const isText = type === "text" || type === "category";
  const t = isText
    ? Float64Array.from(getTexts(table, "t"), (text, row) => parseTime(text ?? "", `The time in row ${row}`))
    : getNumbers(table, "t");
  for (let row = 0; row < t.length; row++) {
    if (Number.isFinite(t[row])) continue;
    throw new SpoorError(
      "invalid-time",
      `Row ${row} has no time.`,
      "Give every fix a time, or leave out the column t.",
    );
  }
  return t;
}

function checkCoordinates(x: Float64Array, y: Float64Array, crs: Crs | null): void {
  for (let row = 0; row < x.length; row++) {
    if (Math.abs(x[row]) === Infinity || Math.abs(y[row]) === Infinity) {
      throw new SpoorError(
        "invalid-coordinates",
        `Row ${row} has an infinite coordinate.`,
        "Use NaN for a failed fix.",
      );
    }
    if (crs?.isLonLat && (Math.abs(y[row]) > 90 || Math.abs(x[row]) > 360)) {
      throw new SpoorError(
        "invalid-coordinates",
        `A fix lies at longitude ${x[row]}, latitude ${y[row]}, which is not on the globe.`,
        "The columns may be swapped (--x, --y), or the coordinates projected (--crs).",
      );
    }
  }
}

/** A counting sort by animal, then a stable sort by time of the animals that need one. Null if nothing moves. */
function sortedOrder({ codes, levels }: CategoryColumn, t: Float64Array | null): Int32Array | null {
  const isAfter = (a: number, b: number): boolean =>
    codes[a] > codes[b] || (codes[a] === codes[b] && !!t && t[a] > t[b]);
  let row = 1;
  while (row < codes.length && !isAfter(row - 1, row)) row++;
  if (row >= codes.length) return null;
  const starts = new Int32Array(levels.length + 1);
  for (let i = 0; i < codes.length; i++) starts[codes[i] + 1]++;
  for (let code = 0; code < levels.length; code++) starts[code + 1] += starts[code];
  const next = starts.slice();
  const order = new Int32Array(codes.length);
  for (let i = 0; i < codes.length; i++) order[next[codes[i]]++] = i;
  for (let code = 0; t && code < levels.length; code++) {
    const rows = order.subarray(starts[code], starts[code + 1]);
    if (rows.some((at, i) => i > 0 && t[rows[i - 1]] > t[at])) rows.sort((a, b) => t[a] - t[b] || a - b);
  }
  return order;
}

/**
 * Builds a track from a table or columns `x`, `y` and optionally `id`, `t` (dates, ISO text or UTC milliseconds),
 * `burst` and others. Rows are sorted by animal and time, and none is dropped.
 *
 * @example
 * const track = makeTrack({ x: [0, 30], y: [0, 40], t: ["2024-05-01T00:00Z", "2024-05-01T01:00Z"] });
 * track.rowCount; // 2
 */
export function makeTrack(data: Table | ColumnsInput, options: MakeTrackOptions = {}): Track {
  const table = "columns" in data && data.columns instanceof Map ? (data as Table) : makeTable(data as ColumnsInput);
  const crs = checkCrs(options.crs === undefined ? (table as Partial<Track>).crs : options.crs);
  const notices = mergeNotices(table.notices, options.notices ?? []);
  const id = idsOf(table, notices);
  const t = table.columns.has("t") ? timesOf(table) : null;
  let x = getNumbers(table, "x");
  let y = getNumbers(table, "y");
  checkCoordinates(x, y, crs);
  // A fix with half a position has none, so that a test of x alone finds every failed fix.
  if (x.some((value, row) => Number.isNaN(value) !== Number.isNaN(y[row]))) {
    x = x.map((value, row) => (Number.isNaN(y[row]) ? Number.NaN : value));
    y = y.map((value, row) => (Number.isNaN(x[row]) ? Number.NaN : value));
    notices.push({ code: "half-located", message: "Fixes with only one coordinate are taken as failed fixes." });
  }
  const columns = new Map<string, Column>([["id", id]]);
  if (t) columns.set("t", timeColumn(t));
  columns.set("x", numberColumn(x)).set("y", numberColumn(y));
  for (const [name, column] of table.columns) if (!columns.has(name)) columns.set(name, column);
  const track: Track = { kind: "track", rowCount: table.rowCount, columns, crs, notices };
  const order = sortedOrder(id, t);
  return order ? takeRows(track, order) : track;
}
