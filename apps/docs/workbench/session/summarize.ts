import { animalRuns, type Cell, type Column, cellAt, type Data, formatTime, getNumbers, type Track } from "@spoor/core";

const count = (number: number, one: string, many = `${one}s`): string =>
  `${number.toLocaleString("en-US")} ${number === 1 ? one : many}`;

/** What a value holds, in a few words. */
export function summarize(data: Data): string {
  switch (data.kind) {
    case "track": {
      const crs = (data as Track).crs?.name ?? "no CRS";
      const failed = getNumbers(data, "x").filter(Number.isNaN).length;
      return `${count(data.rowCount - failed, "fix", "fixes")}${failed > 0 ? ` and ${failed} failed` : ""}, ${count(animalRuns(data).length, "animal")}, ${crs}`;
    }
    case "table":
    case "steps":
      return count(data.rowCount, data.kind === "steps" ? "step" : "row");
    case "geometry":
      return `${count(data.features.length, "shape")}, ${data.crs?.name ?? "no CRS"}`;
    case "model":
      return `A fitted model (${data.format})`;
    case "figure":
      return data.title;
    default:
      return `${data.grid.width} × ${data.grid.height} cells, ${count(data.layers.length, "layer")}, ${data.grid.crs?.name ?? "no CRS"}`;
  }
}

/** A value for the eye. Downloads keep every digit. */
export function showValue(cell: Cell): string {
  if (typeof cell !== "number") return cell === null ? "–" : String(cell);
  if (Math.abs(cell) >= 1e5 && Math.abs(cell) < 1e15) return Math.round(cell).toLocaleString("en-US");
  const rounded = Number(cell.toPrecision(7));
  return cell !== 0 && Math.abs(cell) < 1e-4 ? cell.toExponential(3) : String(rounded);
}

export function showCell(column: Column, row: number): string {
  const cell = cellAt(column, row);
  return column.type === "time" && cell !== null ? formatTime(cell as number) : showValue(cell);
}
