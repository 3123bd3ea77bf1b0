import { SpoorError } from "../errors/spoor-error.js";
import { formatTime } from "../time/instant.js";
import { type CategoryColumn, type Column, categoryColumn, cellAt } from "./column.js";
import type { Table } from "./table.js";

/** A column by name, or the error `unknown-column`, which lists the names that exist. */
export function getColumn(table: Table, name: string): Column {
  const column = table.columns.get(name);
  if (column) return column;
  const names = [...table.columns.keys()].join(", ");
  throw new SpoorError("unknown-column", `There is no column "${name}".`, `The columns are: ${names}.`);
}

/** A column of numbers, times or flags as doubles. The array may be the table's own: do not change it. */
export function getNumbers(table: Table, name: string): Float64Array {
  const column = getColumn(table, name);
  if (column.type === "category" || column.type === "text") {
    throw new SpoorError("not-numeric", `Column "${name}" holds text, not numbers.`, "Choose a numeric column.");
  }
  return column.values instanceof Float64Array ? column.values : new Float64Array(column.values);
}

/** Any column as text, with times in ISO 8601 and null for missing. */
export function getTexts(table: Table, name: string): (string | null)[] {
  const column = getColumn(table, name);
  return Array.from({ length: table.rowCount }, (_, row) => {
    const cell = cellAt(column, row);
    if (cell === null) return null;
    return column.type === "time" ? formatTime(cell as number) : String(cell);
  });
}

/** Any column as categories. Numbers and times become levels in rising order. */
export function getCategories(table: Table, name: string): CategoryColumn {
  const column = getColumn(table, name);
  if (column.type === "category") return column;
  if (column.type === "text" || column.type === "boolean") return categoryColumn(getTexts(table, name));
  const distinct = [...new Set(column.values)].filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  const codeOf = new Map(distinct.map((value, code) => [value, code]));
  const codes = new Int32Array(table.rowCount);
  for (let i = 0; i < codes.length; i++) codes[i] = codeOf.get(column.values[i]) ?? -1;
  return {
    type: "category",
    codes,
    levels: distinct.map((value) => (column.type === "time" ? formatTime(value) : `${value}`)),
  };
}
