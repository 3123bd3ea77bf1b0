import { type Cell, cellAt } from "./column.js";
import { getCategories, getColumn } from "./get-column.js";
import type { Table } from "./table.js";

/** The rows that share a value in each of some columns. */
export interface RowGroup {
  readonly key: readonly Cell[];
  readonly rows: Int32Array;
}

/** Groups rows by the named columns, in order of first appearance. Missing values form a group of their own. */
export function groupRows(table: Table, names: readonly string[]): RowGroup[] {
  const group = new Int32Array(table.rowCount);
  let groupCount = Math.min(1, table.rowCount);
  for (const name of names) {
    const { codes, levels } = getCategories(table, name);
    const seen = new Map<number, number>();
    for (let i = 0; i < group.length; i++) {
      const key = group[i] * (levels.length + 1) + codes[i] + 1;
      if (!seen.has(key)) seen.set(key, seen.size);
      group[i] = seen.get(key) as number;
    }
    groupCount = seen.size;
  }
  const members = Array.from({ length: groupCount }, (): number[] => []);
  for (let i = 0; i < group.length; i++) members[group[i]].push(i);
  return members.map((rows) => ({
    key: names.map((name) => cellAt(getColumn(table, name), rows[0])),
    rows: Int32Array.from(rows),
  }));
}
