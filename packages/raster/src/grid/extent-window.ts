import {
  checkCellCount,
  checkChoice,
  checkNumber,
  type Extent,
  formatExtent,
  formatGrid,
  type Grid,
  gridExtent,
  SpoorError,
  type Window,
  wholeWindow,
  windowGrid,
} from "@spoor/core";
import { intersectWindows } from "../blocks/windows.js";

/** How an extent is fitted to cells. */
export interface SnapOptions {
  /** To the "near"est borders of cells (the default), "in"wards or "out"wards. */
  readonly snap?: "near" | "in" | "out";
}

/** The rows and columns that an extent covers. They may reach beyond the grid. */
export function extentWindow(grid: Grid, extent: Extent, options: SnapOptions = {}): Window {
  const snap = checkChoice("snap", options.snap ?? "near", ["near", "in", "out"]);
  checkNumber("The extent's width", extent.xmax - extent.xmin, { min: 0 });
  checkNumber("The extent's height", extent.ymax - extent.ymin, { min: 0 });
  const span = (low: number, high: number): [number, number] => {
    const [down, up] = [(at: number) => Math.floor(at + 1e-6), (at: number) => Math.ceil(at - 1e-6)];
    const [first, end] =
      snap === "near"
        ? [Math.round(low), Math.round(high)]
        : snap === "in"
          ? [up(low), down(high)]
          : [down(low), up(high)];
    // An extent within one cell takes that cell. Adding 0 clears a negative zero.
    return end > first || snap === "in" ? [first + 0, Math.max(0, end - first)] : [Math.floor((low + high) / 2), 1];
  };
  const [column, width] = span((extent.xmin - grid.xmin) / grid.cellWidth, (extent.xmax - grid.xmin) / grid.cellWidth);
  const [row, height] = span((grid.ymax - extent.ymax) / grid.cellHeight, (grid.ymax - extent.ymin) / grid.cellHeight);
  return { column, row, width, height };
}

/** An extent moved onto the borders of a grid's cells. */
export function alignExtent(grid: Grid, extent: Extent, options: SnapOptions = {}): Extent {
  return gridExtent(windowGrid(grid, extentWindow(grid, extent, options)));
}

/** The part of a window that lies in the grid, or the error `no-overlap`. */
export function overlapWindow(grid: Grid, window: Window): Window {
  const overlap = intersectWindows(window, wholeWindow(grid));
  if (overlap) return overlap;
  throw new SpoorError(
    "no-overlap",
    `The extent (${formatExtent(gridExtent(windowGrid(grid, window)))}) holds no cell of the raster (${formatGrid(grid)}).`,
    "Give it in the raster's CRS.",
  );
}

/** The numbers of the cells in an extent, in rising order. */
export function extentCells(grid: Grid, extent: Extent, options: SnapOptions = {}): Float64Array {
  const window = intersectWindows(extentWindow(grid, extent, options), wholeWindow(grid));
  if (!window) return new Float64Array(0);
  checkCellCount(window);
  const { column, row, width, height } = window;
  return new Float64Array(width * height).map(
    (_, i) => (row + Math.floor(i / width)) * grid.width + column + (i % width),
  );
}
