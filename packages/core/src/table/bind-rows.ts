import { mergeNotices } from "../errors/notice.js";
import { SpoorError } from "../errors/spoor-error.js";
import type { Column } from "./column.js";
import { getCategories, getTexts } from "./get-column.js";
import type { Table } from "./table.js";

function bindCategories(tables: readonly Table[], name: string, rowCount: number): Column {
  const codeOf = new Map<string, number>();
  const codes = new Int32Array(rowCount).fill(-1);
  let at = 0;
  for (const table of tables) {
    if (table.columns.has(name)) {
      const part = getCategories(table, name);
      for (const level of part.levels) if (!codeOf.has(level)) codeOf.set(level, codeOf.size);
      const recoded = part.levels.map((level) => codeOf.get(level) as number);
      for (let i = 0; i < table.rowCount; i++) if (part.codes[i] >= 0) codes[at + i] = recoded[part.codes[i]];
    }
    at += table.rowCount;
  }
  return { type: "category", codes, levels: [...codeOf.keys()] };
}

/** A column with no value in it has a type only by accident, so it has no say in the type of the whole. */
function isBlank(column: Column): boolean {
  return column.type === "number" && column.values.every(Number.isNaN);
}

function bindColumn(tables: readonly Table[], name: string, rowCount: number): Column {
  const present = tables.flatMap((table) => table.columns.get(name) ?? []);
  const parts = present.every(isBlank) ? present : present.filter((part) => !isBlank(part));
  const { type } = parts[0];
  if (type === "category" || parts.some((part) => part.type !== type)) return bindCategories(tables, name, rowCount);
  if (type === "text") {
    const texts = (table: Table): (string | null)[] =>
      table.columns.has(name) ? getTexts(table, name) : new Array(table.rowCount).fill(null);
    return { type, values: tables.flatMap(texts) };
  }
  const values = type === "boolean" ? new Uint8Array(rowCount) : new Float64Array(rowCount).fill(Number.NaN);
  let at = 0;
  for (const table of tables) {
    const part = table.columns.get(name);
    if (part && part.type !== "category" && part.type !== "text") values.set(part.values, at);
    at += table.rowCount;
  }
  return { ...parts[0], values } as Column;
}

/**
 * Stacks tables. A column that one of them lacks is missing in its rows, and a column whose types differ becomes
 * categories. Other properties, such as the CRS, come from the first table.
 */
export function bindRows<T extends Table>(tables: readonly T[]): T {
  if (tables.length === 0) throw new SpoorError("invalid-option", "There are no tables to bind.", "Give at least one.");
  if (tables.length === 1) return tables[0];
  const filled = tables.some((table) => table.rowCount > 0) ? tables.filter((table) => table.rowCount > 0) : tables;
  const rowCount = filled.reduce((sum, table) => sum + table.rowCount, 0);
  const names = new Set(filled.flatMap((table) => [...table.columns.keys()]));
  const columns = new Map([...names].map((name) => [name, bindColumn(filled, name, rowCount)]));
  return { ...tables[0], rowCount, columns, notices: mergeNotices(...tables.map((table) => table.notices)) };
}
