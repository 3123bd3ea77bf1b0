import {
  allocateCells,
  type Crs,
  cellFromXy,
  checkNumber,
  type Grid,
  getNumbers,
  makeGrid,
  makeRaster,
  type Raster,
  SpoorError,
  sortedValues,
  type Table,
} from "@spoor/core";
import { burnValues } from "./burn-values.js";

/** Options of `rasterFromTable`. */
export interface RasterFromTableOptions {
  /** The columns that become layers; by default all but `x`, `y` and `cell`. */
  readonly columns?: readonly string[];
  /** By default, the least distance between the points' columns, and between their rows. */
  readonly resolution?: number | readonly [number, number];
  readonly crs?: Crs | null;
  /** How far, in cells, a point may lie from a centre: 0.01 by default. */
  readonly tolerance?: number;
}

function irregular(cause: string): SpoorError {
  return new SpoorError(
    "irregular-points",
    cause,
    "Give the resolution, or use rasterize for points that are scattered.",
  );
}

/** The first and last centre along one axis, and the step between centres if there are several. */
function fitAxis(values: Float64Array): { first: number; last: number; step?: number } {
  const sorted = sortedValues(values);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const gaps = sorted
    .subarray(1)
    .map((value, i) => value - sorted[i])
    .filter((gap) => gap > 1e-9 * (last - first));
  if (gaps.length === 0) return { first, last };
  // Each gap is counted in steps by itself, so that rounded coordinates do not add up to a whole cell.
  const least = gaps.reduce((a, b) => Math.min(a, b));
  return { first, last, step: (last - first) / gaps.reduce((steps, gap) => steps + Math.round(gap / least), 0) };
}

/** A raster from the rows of a table whose `x` and `y` are the centres of its cells. Cells without a row are missing. */
export function rasterFromTable(table: Table, options: RasterFromTableOptions = {}): Raster {
  const [x, y] = [getNumbers(table, "x"), getNumbers(table, "y")];
  const [across, down] = [fitAxis(x), fitAxis(y)];
  const sides = [options.resolution ?? [across.step ?? down.step, down.step ?? across.step]].flat();
  const [cellWidth, cellHeight = cellWidth] = sides.map((side) => checkNumber("resolution", side, { above: 0 }));
  const grid: Grid = makeGrid(
    { xmin: across.first - cellWidth / 2, xmax: across.last, ymin: down.first, ymax: down.last + cellHeight / 2 },
    { resolution: [cellWidth, cellHeight], crs: options.crs },
  );
  const tolerance = checkNumber("tolerance", options.tolerance ?? 0.01, { min: 0, max: 0.5 }) + 1e-9;
  const isCentred = (cells: number): boolean => Math.abs(cells - Math.round(cells)) <= tolerance;
  const cells = x.map((_, row) => {
    if (isCentred((x[row] - across.first) / cellWidth) && isCentred((down.last - y[row]) / cellHeight))
      return cellFromXy(grid, x[row], y[row]);
    throw irregular(
      `Row ${row + 1} (${x[row]}, ${y[row]}) is not at the centre of a cell of ${cellWidth} × ${cellHeight}.`,
    );
  });
  const twice = cells.toSorted().find((cell, i, sorted) => cell === sorted[i - 1]);
  if (twice !== undefined)
    throw irregular(`Rows ${cells.indexOf(twice) + 1} and ${cells.lastIndexOf(twice) + 1} fall in one cell.`);
  const names = options.columns ?? [...table.columns.keys()].filter((name) => !["x", "y", "cell"].includes(name));
  if (names.length === 0)
    throw new SpoorError("unknown-column", "The table has no column of values.", "Give it one beside x and y.");
  const layers = names.map((name) => {
    const { values: given, ...classes } = burnValues(table, name);
    const values = allocateCells("float64", grid.width * grid.height).fill(Number.NaN);
    for (let row = 0; row < cells.length; row++) values[cells[row]] = given[row];
    return { name, values, ...classes };
  });
  return makeRaster(grid, layers, { notices: table.notices });
}
