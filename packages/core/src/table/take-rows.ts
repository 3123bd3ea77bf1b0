import { SpoorError } from "../errors/spoor-error.js";
import type { Column, NumericArray } from "./column.js";
import type { Table } from "./table.js";

function gather<A extends NumericArray>(from: NumericArray, rows: ArrayLike<number>, to: A, missing: number): A {
  for (let i = 0; i < to.length; i++) {
    const row = rows[i];
    to[i] = row < 0 ? missing : from[row];
  }
  return to;
}

function takeColumn(column: Column, rows: ArrayLike<number>, hasGaps: boolean): Column {
  const n = rows.length;
  switch (column.type) {
    case "category":
      return { ...column, codes: gather(column.codes, rows, new Int32Array(n), -1) };
    case "text":
      return { ...column, values: Array.from(rows, (row) => column.values[row] ?? null) };
    case "boolean":
      return { ...column, values: gather(column.values, rows, new Uint8Array(n), 0) };
    case "time":
      return { ...column, values: gather(column.values, rows, new Float64Array(n), Number.NaN) };
    case "number": {
      const Type = hasGaps ? Float64Array : (column.values.constructor as new (length: number) => NumericArray);
      return { ...column, values: gather(column.values, rows, new Type(n), Number.NaN) };
    }
  }
}

/** The rows at the given indices, which may repeat. An index of −1 gives a row of missing values (false for flags). */
export function takeRows<T extends Table>(table: T, rows: ArrayLike<number>): T {
  let hasGaps = false;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (row === -1) hasGaps = true;
    else if (!(row >= 0 && row < table.rowCount && Number.isInteger(row))) {
      throw new SpoorError("invalid-option", `There is no row ${row}.`, `Rows run from 0 to ${table.rowCount - 1}.`);
    }
  }
  const columns = new Map([...table.columns].map(([name, column]) => [name, takeColumn(column, rows, hasGaps)]));
  return { ...table, rowCount: rows.length, columns };
}

/** The rows from `start` up to, not including, `end`. The result shares the table's memory. */
export function sliceRows<T extends Table>(table: T, start: number, end: number = table.rowCount): T {
  const to = Math.max(0, Math.min(end, table.rowCount));
  const from = Math.max(0, Math.min(start, to));
  const slice = (column: Column): Column => {
    if (column.type === "category") return { ...column, codes: column.codes.subarray(from, to) };
    if (column.type === "text") return { ...column, values: column.values.slice(from, to) };
    return { ...column, values: column.values.subarray(from, to) } as Column;
  };
  return { ...table, rowCount: to - from, columns: new Map([...table.columns].map(([name, c]) => [name, slice(c)])) };
}

/**
 * The rows whose index passes a test.
 *
 * @example
 * const table = makeTable({ sl: [5, 50, 500] });
 * const sl = getNumbers(table, "sl");
 * filterRows(table, (row) => sl[row] > 10).rowCount; // 2
 */
export function filterRows<T extends Table>(table: T, keep: (row: number) => boolean): T {
  const rows = new Int32Array(table.rowCount);
  let count = 0;
  for (let row = 0; row < table.rowCount; row++) if (keep(row)) rows[count++] = row;
  return count === table.rowCount ? table : takeRows(table, rows.subarray(0, count));
}
