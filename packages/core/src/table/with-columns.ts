import { getColumn } from "./get-column.js";
import { type ColumnsInput, checkLengths, type Table, toColumns } from "./table.js";

/** Adds columns at the end, or replaces those of the same name in place. */
export function withColumns<T extends Table>(table: T, columns: ColumnsInput): T {
  const added = toColumns(columns);
  checkLengths(added, table.rowCount);
  return { ...table, columns: new Map([...table.columns, ...added]) };
}

/** Keeps the named columns, in that order. */
export function selectColumns<T extends Table>(table: T, names: readonly string[]): T {
  return { ...table, columns: new Map(names.map((name) => [name, getColumn(table, name)])) };
}

/** Removes the named columns. */
export function dropColumns<T extends Table>(table: T, names: readonly string[]): T {
  for (const name of names) getColumn(table, name);
  return { ...table, columns: new Map([...table.columns].filter(([name]) => !names.includes(name))) };
}
