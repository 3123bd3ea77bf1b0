import {
  type Grid,
  getNumbers,
  makeTable,
  numberColumn,
  pointsOnGrid,
  type Steps,
  selectColumns,
  type Table,
  type Track,
  takeRows,
  withColumns,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import { traceSegment } from "@spoor/raster";
import { placesOf } from "../steps/places.js";
import { steps } from "../steps/steps.js";
import { checkFixCount } from "../time/schedule.js";

/** The cells that steps cross, in order: each one's step, its centre, and the share of the step that lies in it. */
export interface Crossings {
  readonly rows: Int32Array;
  readonly cells: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly shares: Float64Array;
}

/** Traces steps as straight lines in the grid's CRS. */
export function crossCells(data: Steps, grid: Grid): Crossings {
  const [from, to] = placesOf(data, "both").map((place) => pointsOnGrid(grid, place, data.crs));
  const [rows, cells, shares]: number[][] = [[], [], []];
  let row = 0;
  const visit = (cell: number, enter: number, leave: number): void => {
    rows.push(row);
    cells.push(cell);
    shares.push(leave - enter);
  };
  for (; row < data.rowCount; row++) {
    traceSegment(grid, from.x[row], from.y[row], to.x[row], to.y[row], visit);
    checkFixCount(cells.length);
  }
  return {
    rows: Int32Array.from(rows),
    cells: Float64Array.from(cells),
    x: Float64Array.from(cells, (cell) => xFromColumn(grid, cell % grid.width)),
    y: Float64Array.from(cells, (cell) => yFromRow(grid, Math.floor(cell / grid.width))),
    shares: Float64Array.from(shares),
  };
}

/**
 * The cells that each step crosses, in order: `id`, `burst`, the `step` (its row among the steps, from 0), the `cell`,
 * its centre `x` and `y` in the grid's CRS, and the `length` in metres and the `time` in seconds spent in it.
 */
export function pathCells(data: Track | Steps, grid: Grid): Table {
  const moves = data.kind === "steps" ? data : steps(data);
  const { rows, cells, x, y, shares } = crossCells(moves, grid);
  const part = (name: string): Float64Array => {
    const whole = getNumbers(moves, name);
    return shares.map((share, i) => share * whole[rows[i]]);
  };
  const inside = shares.reduce((sum, share) => sum + share, 0);
  const message = "Parts of the path lie outside the grid, and have no cells.";
  const notices = [...moves.notices, ...(inside < moves.rowCount - 1e-4 ? [{ code: "outside-grid", message }] : [])];
  const keys = makeTable(takeRows(selectColumns(moves, ["id", "burst"]), rows).columns, { notices });
  const time = moves.columns.has("dt") ? { time: numberColumn(part("dt"), "s") } : undefined;
  return withColumns(keys, { step: rows, cell: cells, x, y, length: numberColumn(part("sl"), "m"), ...time });
}
