import { type Column, cellAt, type Table } from "@spoor/core";
import { timeFormatter } from "../time/iso-time.js";

function cellWriter(column: Column): (row: number) => string {
  if (column.type !== "time") return (row) => JSON.stringify(cellAt(column, row));
  const format = timeFormatter();
  return (row) => JSON.stringify(format(column.values[row]) || null);
}

/**
 * A table as a JSON array with one object per row, piece by piece. Times are ISO 8601. Missing and infinite values
 * are null, as JSON has no other way to say them.
 *
 * @example
 * JSON.parse([...jsonChunks(makeTable({ area: [1.5] }))].join("")); // [{ area: 1.5 }]
 */
export function* jsonChunks(table: Table): Generator<string> {
  const fields = [...table.columns].map(([name, column]) => ({ key: JSON.stringify(name), write: cellWriter(column) }));
  let text = "[";
  for (let row = 0; row < table.rowCount; row++) {
    text += `${row > 0 ? "," : ""}\n{${fields.map(({ key, write }) => `${key}:${write(row)}`).join(",")}}`;
    if (text.length < 65_536) continue;
    yield text;
    text = "";
  }
  yield `${text}\n]\n`;
}
