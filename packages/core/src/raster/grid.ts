import { type Crs, checkCrs } from "../crs/crs.js";
import { checkNumber } from "../errors/checks.js";
import { SpoorError } from "../errors/spoor-error.js";
import type { Extent } from "../geometry/extent.js";

/** North-up cells in rows from the top left. Cell `row * width + column` counts from 0. */
export interface Grid {
  /** Columns. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  readonly xmin: number;
  readonly ymax: number;
  /** Positive, in the unit of the CRS. */
  readonly cellWidth: number;
  /** Positive, in the unit of the CRS. */
  readonly cellHeight: number;
  readonly crs: Crs | null;
}

/** A rectangle of cells. */
export interface Window {
  readonly column: number;
  readonly row: number;
  readonly width: number;
  readonly height: number;
}

/** Options of `makeGrid`: either `resolution`, or `width` and `height`. */
export interface MakeGridOptions {
  /** The side of a cell, or its width and height. The grid grows right and down to a whole number of cells. */
  readonly resolution?: number | readonly [number, number];
  readonly width?: number;
  readonly height?: number;
  readonly crs?: Crs | null;
}

/** The most cells that one layer may hold in memory. Larger maps work as a `RasterSource`. */
export const MAX_CELLS_IN_MEMORY = 536_870_912;

/** Throws `too-large` before a layer of this size is allocated. */
export function checkCellCount(size: { readonly width: number; readonly height: number }): void {
  if (size.width * size.height <= MAX_CELLS_IN_MEMORY) return;
  throw new SpoorError(
    "too-large",
    `${size.width} × ${size.height} cells are more than the limit of ${MAX_CELLS_IN_MEMORY} in memory.`,
    "Use larger cells or a smaller extent, or work tile by tile on a raster source.",
  );
}

/**
 * A grid over an extent.
 *
 * @example
 * makeGrid({ xmin: 0, xmax: 300, ymin: 0, ymax: 90 }, { resolution: 30 }).width; // 10
 */
export function makeGrid(extent: Extent, options: MakeGridOptions): Grid {
  const { xmin, ymax } = extent;
  const crs = checkCrs(options.crs);
  const spanX = checkNumber("The extent's width", extent.xmax - xmin, { above: 0 });
  const spanY = checkNumber("The extent's height", ymax - extent.ymin, { above: 0 });
  if (options.resolution === undefined) {
    const width = checkNumber("width", options.width, { min: 1, integer: true });
    const height = checkNumber("height", options.height, { min: 1, integer: true });
    return { width, height, xmin, ymax, cellWidth: spanX / width, cellHeight: spanY / height, crs };
  }
  const sides = Array.isArray(options.resolution) ? options.resolution : [options.resolution, options.resolution];
  const [cellWidth, cellHeight] = sides.map((side) => checkNumber("resolution", side, { above: 0 }));
  const cover = (span: number, side: number): number => Math.max(1, Math.ceil(span / side - 1e-6));
  return { width: cover(spanX, cellWidth), height: cover(spanY, cellHeight), xmin, ymax, cellWidth, cellHeight, crs };
}

/** The outer edges of a grid. */
export function gridExtent(grid: Grid): Extent {
  const { xmin, ymax } = grid;
  return { xmin, xmax: xmin + grid.width * grid.cellWidth, ymin: ymax - grid.height * grid.cellHeight, ymax };
}

/** The grid of a window's cells. */
export function windowGrid(grid: Grid, window: Window): Grid {
  const { width, height } = window;
  return {
    ...grid,
    width,
    height,
    xmin: grid.xmin + window.column * grid.cellWidth,
    ymax: grid.ymax - window.row * grid.cellHeight,
  };
}

/** The x of a column's centre. */
export function xFromColumn(grid: Grid, column: number): number {
  return grid.xmin + (column + 0.5) * grid.cellWidth;
}

/** The y of a row's centre. */
export function yFromRow(grid: Grid, row: number): number {
  return grid.ymax - (row + 0.5) * grid.cellHeight;
}

/** The cell that holds a point, or −1. A point on a border belongs to the cell right of and below it, if there is one. */
export function cellFromXy(grid: Grid, x: number, y: number): number {
  const u = (x - grid.xmin) / grid.cellWidth;
  const v = (grid.ymax - y) / grid.cellHeight;
  if (!(u >= 0 && v >= 0 && u <= grid.width && v <= grid.height)) return -1;
  return Math.min(Math.floor(v), grid.height - 1) * grid.width + Math.min(Math.floor(u), grid.width - 1);
}
