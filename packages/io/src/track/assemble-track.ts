import {
  type CategoryColumn,
  type Column,
  type Crs,
  getCategories,
  makeTable,
  mergeNotices,
  type Notice,
  numberColumn,
  SpoorError,
  type Track,
  timeColumn,
} from "@spoor/core";
import type { TimeColumnReader } from "../time/time-column.js";
import { nameKey, type Roles } from "./find-roles.js";
import { mendCoordinates } from "./mend-coordinates.js";
import { orderFixes, placeRepeatedTimes } from "./order-fixes.js";
import { takeInPlace } from "./take-in-place.js";
import { trackCrs } from "./track-crs.js";
import type { TrackOptions } from "./track-options.js";

/** A file's fixes in the file's order. `assembleTrack` takes its arrays over, and changes them. */
export interface TrackParts {
  readonly file: string;
  readonly names: readonly string[];
  readonly roles: Roles;
  readonly id?: Column;
  readonly t?: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly others: Map<string, Column>;
  readonly times?: TimeColumnReader;
  readonly crs?: Crs | null;
  /** Where a row stands in the file, such as "line 12". */
  place(row: number): string;
  readonly notices: readonly Notice[];
}

function count(notices: Notice[], code: string, what: string, total: number): void {
  if (total > 0) notices.push({ code, message: `${what}: ${total}.`, count: total });
}

/** Ids without gaps, with their levels in code-point order. */
function animalsOf(parts: TrackParts, options: TrackOptions): { id: CategoryColumn; spare: number } {
  if (!parts.id) {
    return {
      id: { type: "category", codes: new Int32Array(parts.x.length), levels: [options.defaultId ?? "animal"] },
      spare: -1,
    };
  }
  const { codes, levels } = getCategories(makeTable({ id: parts.id }), "id");
  let name = "unnamed";
  while (levels.includes(name)) name += "_";
  const sorted = [...levels, ...(codes.includes(-1) ? [name] : [])].sort();
  const codeOf = new Map(sorted.map((level, code) => [level, code]));
  const recoded = Int32Array.from([name, ...levels], (level) => codeOf.get(level) ?? -1);
  for (let row = 0; row < codes.length; row++) codes[row] = recoded[codes[row] + 1];
  return { id: { type: "category", codes, levels: sorted }, spare: recoded[0] };
}

/** Sets `marks` where a column of flags, in any spelling, has a value. */
function markFlags(column: Column | undefined, value: boolean, marks: Uint8Array): void {
  if (!column) return;
  const pattern = value ? /^(true|t|yes|y|1|wahr|vrai)$/i : /^(false|f|no|n|0|falsch|faux)$/i;
  if (column.type === "category" || column.type === "text") {
    const { codes, levels } = getCategories(makeTable({ column }), "column");
    const isMatch = [false, ...levels.map((level) => pattern.test(level))];
    for (let row = 0; row < codes.length; row++) if (isMatch[codes[row] + 1]) marks[row] = 1;
  } else for (let row = 0; row < marks.length; row++) if (column.values[row] === Number(value)) marks[row] = 1;
}

function offGlobe({ file, x, y, place }: TrackParts, row: number): SpoorError {
  const start = `"${file}", ${place(row)}:`;
  if (!Number.isFinite(x[row] + y[row]))
    return new SpoorError("invalid-cell", `${start} a coordinate is infinite.`, "Empty that cell.");
  const isSwapped = Math.abs(y[row]) <= 360 && Math.abs(x[row]) <= 360;
  return new SpoorError(
    "invalid-coordinates",
    `${start} longitude ${x[row]}, latitude ${y[row]} is not on the globe.`,
    isSwapped
      ? "The columns may be swapped: name them with --x and --y."
      : "If the coordinates are projected, give their --crs. If the columns are swapped, name them with --x and --y.",
  );
}

/** Marks the rows to set aside, and counts each kind. */
function setAside(parts: TrackParts, crs: Crs | null, options: TrackOptions, notices: Notice[]): Uint8Array {
  const { names, roles, others, t, x, y } = parts;
  const isOut = new Uint8Array(x.length);
  if (roles.visible !== null) markFlags(others.get(names[roles.visible]), false, isOut);
  for (const column of roles.outliers) markFlags(others.get(names[column]), true, isOut);
  const isLonLat = crs?.isLonLat === true;
  let [failed, zeros, hidden, untimed, firstUntimed, wrapped] = [0, 0, 0, 0, -1, 0];
  for (let row = 0; row < x.length; row++) {
    const isZero = isLonLat && x[row] === 0 && y[row] === 0;
    const isTimeless = t !== undefined && Number.isNaN(t[row]);
    if (isZero || Number.isNaN(x[row]) || Number.isNaN(y[row])) {
      x[row] = y[row] = Number.NaN;
      if (isZero) zeros++;
      isOut[row] = options.keepMissing && !isTimeless ? 0 : 1;
      failed += isOut[row];
    } else if (isOut[row]) hidden++;
    else if (isTimeless) {
      isOut[row] = 1;
      if (untimed++ === 0) firstUntimed = row;
    } else if (!Number.isFinite(x[row] + y[row]) || (isLonLat && (Math.abs(y[row]) > 90 || Math.abs(x[row]) > 360))) {
      throw offGlobe(parts, row);
    } else if (isLonLat && Math.abs(x[row]) > 180) {
      x[row] = Number((x[row] - 360 * Math.sign(x[row])).toFixed(12));
      wrapped++;
    }
  }
  count(notices, "missing-fixes", "Fixes without a position were left out", failed);
  count(notices, "zero-fixes", "Fixes at longitude 0, latitude 0 were taken as failed", zeros);
  count(notices, "marked-outliers", "Fixes that the file marks as outliers or not visible were left out", hidden);
  if (untimed > 0)
    count(
      notices,
      "untimed-fixes",
      `Fixes without a time, the first in ${parts.place(firstUntimed)}, were left out`,
      untimed,
    );
  count(notices, "wrapped-longitudes", "Longitudes beyond 180° were brought into −180 to 180", wrapped);
  return isOut;
}

/** Makes a track of a file's fixes: failed and marked ones are set aside, the rest sorted, and repeats dropped. */
export function assembleTrack(parts: TrackParts, options: TrackOptions): Track {
  const { file, names, roles, others, t, x, y, times } = parts;
  const notices = [...parts.notices, ...(times?.notices() ?? [])];
  const crs = trackCrs(parts, options, notices);
  notices.push(...mendCoordinates(parts, crs));
  const { id, spare } = animalsOf(parts, options);
  const isOut = setAside(parts, crs, options, notices);
  const dop = roles.dop === null ? undefined : others.get(names[roles.dop]);
  const keys = {
    codes: id.codes,
    animals: id.levels.length,
    t,
    x,
    y,
    dop: dop?.type === "number" ? dop.values : undefined,
    isOut,
  };
  if (t && times) placeRepeatedTimes({ ...keys, t }, times.repeated);
  const { rows, notices: dropped } = orderFixes(keys);
  if (rows.length === 0) {
    const cause =
      x.length === 0 ? `"${file}" has no fixes.` : `None of the ${x.length} rows of "${file}" is a usable fix.`;
    throw new SpoorError(
      "no-fixes",
      [cause, ...notices.filter((notice) => notice.count).map(({ message }) => message)].join(" "),
      "Check the file, and the columns that --x, --y and --time name.",
    );
  }
  const unnamed = spare < 0 ? 0 : rows.reduce((sum, row) => sum + Number(id.codes[row] === spare), 0);
  count(notices, "empty-ids", `Fixes without an id form the animal "${id.levels[spare]}"`, unnamed);
  if (!t)
    notices.push({
      code: "no-times",
      message: `"${file}" has no times, so its fixes keep their order. If it has, name the column with --time.`,
    });
  const conflicts = dropped.find(({ code }) => code === "conflicting-fixes")?.count ?? 0;
  if (conflicts > rows.length / 10 && t && rows.every((row) => t[row] % 864e5 === 0)) {
    throw new SpoorError(
      "no-clock",
      `The times of "${file}" are bare dates, and ${conflicts} fixes share their day with another.`,
      "Name the columns of both date and time, as in --time Date,Time, or give --time none.",
    );
  }
  if (!parts.id && conflicts > 0) {
    notices.push({
      code: "no-ids",
      message: `"${file}" was read as one animal, which is then in two places at once. If it has several, name their column with --id.`,
    });
  }
  const used = { id: [roles.id], time: roles.time, x: [roles.x], y: [roles.y] };
  options.onColumns?.(
    Object.fromEntries(
      Object.entries(used).map(([role, list]) => [role, list.flatMap((c) => (c === null ? [] : names[c])).join(" + ")]),
    ),
  );
  const columns = new Map<string, Column>([["id", id]]);
  if (t) columns.set("t", timeColumn(t));
  columns.set("x", numberColumn(x)).set("y", numberColumn(y));
  const wanted = options.columns?.map(nameKey);
  for (const [name, column] of others) {
    let free = name;
    while (columns.has(free) || free === "t" || (free !== name && others.has(free))) free += "_file";
    if (!wanted || wanted.includes(nameKey(name))) columns.set(free, column);
  }

  takeInPlace(columns, rows, x.length);
  return { kind: "track", rowCount: rows.length, columns, crs, notices: mergeNotices(notices, dropped) };
}
