import type { Notice } from "../errors/notice.js";
import { type Cell, type Column, cellAt, toColumn } from "./column.js";
import { makeTable, type Table } from "./table.js";

/** One row as an object. Times are dates and null is missing. */
export type Row = Readonly<Record<string, Cell | Date>>;

/** A table as one object per row. */
export function toRecords(table: Table): Row[] {
  return Array.from({ length: table.rowCount }, (_, row) =>
    Object.fromEntries(
      [...table.columns].map(([name, column]) => {
        const cell = cellAt(column, row);
        return [name, column.type === "time" && cell !== null ? new Date(cell as number) : cell];
      }),
    ),
  );
}

/**
 * A table from one object per row. `columns` fixes the names and their order, also when there are no rows. `units` lists
 * the columns that each unit applies to.
 */
export function fromRecords(
  records: readonly Readonly<Record<string, Cell | Date | undefined>>[],
  options: {
    readonly columns?: readonly string[];
    readonly units?: Readonly<Record<string, readonly string[]>>;
    readonly notices?: readonly Notice[];
  } = {},
): Table {
  const names = options.columns ?? [...new Set(records.flatMap((record) => Object.keys(record)))];
  const columnOf = (name: string): Column => {
    const column = toColumn(records.map((record) => (Object.hasOwn(record, name) ? record[name] : null)));
    const unit = Object.entries(options.units ?? {}).find(([, members]) => members.includes(name))?.[0];
    return unit && column.type === "number" ? { ...column, unit } : column;
  };
  return makeTable(new Map(names.map((name) => [name, columnOf(name)])), options);
}
