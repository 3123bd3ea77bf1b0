import type { Column, NumericArray } from "@spoor/core";

/** Keeps some rows, in a new order, within the columns' own arrays. So two copies of a large table never exist. */
export function takeInPlace(columns: Map<string, Column>, rows: Int32Array, rowCount: number): void {
  if (rows.length === rowCount && rows.every((row, i) => row === i)) return;
  const scratch = new Float64Array(rows.length);
  const take = <A extends NumericArray>(values: A): A => {
    for (let i = 0; i < rows.length; i++) scratch[i] = values[rows[i]];
    values.set(scratch);
    return (rows.length < rowCount / 2 ? values.slice(0, rows.length) : values.subarray(0, rows.length)) as A;
  };
  for (const [name, column] of columns) {
    if (column.type === "category") columns.set(name, { ...column, codes: take(column.codes) });
    else if (column.type === "text")
      columns.set(name, { ...column, values: Array.from(rows, (row) => column.values[row]) });
    else columns.set(name, { ...column, values: take(column.values) } as Column);
  }
}
