import {
  type Axis,
  type Figure,
  getNumbers,
  groupRows,
  makeFigure,
  type Table,
  takeRows,
  withNotices,
} from "@spoor/core";
import { countNotice } from "../tracks/count-notice.js";

/** The most animals or bursts that get panels in one figure. */
const MAX_GROUPS = 12;

type Panel = Figure["panels"][number];

/** A figure with panels for each animal, or each burst, of a table. */
export function panelFigure<T extends Table>(
  title: string,
  table: T,
  by: "animal" | "burst",
  draw: (part: T, title: string) => Panel | Panel[],
): Figure {
  const keys = ["id", ...(by === "burst" ? ["burst"] : [])].filter((name) => table.columns.has(name));
  const groups = groupRows(table, keys);
  const panels = groups.slice(0, MAX_GROUPS).flatMap(({ key, rows }) => {
    const hasSiblings = groups.some((other) => other.key[0] === key[0] && other.key !== key);
    return draw(takeRows(table, rows), hasSiblings ? `${key[0]}, burst ${key[1]}` : String(key[0] ?? ""));
  });
  const empty: Panel = { type: "chart", title: "No data", x: { label: "" }, y: { label: "" }, marks: [] };
  const hidden = countNotice(
    "too-many-panels",
    `Animals or bursts not shown in "${title}"`,
    groups.length - MAX_GROUPS,
  );
  return withNotices(makeFigure(title, panels.length > 0 ? panels : [empty]), hidden);
}

/** The axis along a track: its times, or else the numbers of its fixes. */
export function alongTrack(table: Table): { axis: Axis; values: Float64Array } {
  if (table.columns.has("t")) return { axis: { label: "Time", scale: "time" }, values: getNumbers(table, "t") };
  return { axis: { label: "Fix" }, values: Float64Array.from({ length: table.rowCount }, (_, row) => row) };
}

/** An axis for a column, with its unit. Seconds get ticks in hours or days. */
export function axisOf(table: Table, name: string, label = name): Axis {
  const column = table.columns.get(name);
  const unit = column?.type === "number" ? column.unit : undefined;
  return unit === "s" ? { label, scale: "duration" } : { label, unit };
}

/** Values with a NaN between bursts, so that a line breaks there. */
export function brokenAtBursts(table: Table, values: Float64Array): number[] {
  const column = table.columns.get("burst");
  const keys: ArrayLike<unknown> = !column ? [] : column.type === "category" ? column.codes : column.values;
  return Array.from(values).flatMap((value, row) =>
    row > 0 && keys[row] !== keys[row - 1] ? [Number.NaN, value] : value,
  );
}
