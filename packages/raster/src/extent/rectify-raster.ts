import { checkNumber, type Extent, makeGrid, pointsExtent, xFromColumn, yFromRow } from "@spoor/core";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type WarpOptions, warp } from "./warp.js";

/** Options of `rectifyRaster`. Here the default `method` is "nearest". */
export interface RectifyRasterOptions extends Omit<WarpOptions, "maxError"> {
  /** Where the cells truly lie, in GDAL's order: x = a + b·column + c·row and y = d + e·column + f·row, at corners. */
  readonly transform: readonly [a: number, b: number, c: number, d: number, e: number, f: number];
  /** By default, all of the raster. */
  readonly extent?: Extent;
  /** By default, cells are square and keep their area. */
  readonly resolution?: number | readonly [number, number];
}

/** Carries the cells of a rotated or sheared image onto a north-up grid in the same CRS. */
export function rectifyRaster<R extends RasterLike>(raster: R, options: RectifyRasterOptions): Derived<R> {
  const [a, b, c, d, e, f] = [0, 1, 2, 3, 4, 5].map((k) =>
    checkNumber(`Number ${k + 1} of transform`, options.transform[k]),
  );
  const determinant = b * f - c * e;
  const area = checkNumber("The area of a cell of transform", Math.abs(determinant), { above: 0 });
  const { width, height, crs } = raster.grid;
  const corners = (origin: number, across: number, down: number): Float64Array =>
    Float64Array.from([0, 1, 2, 3], (k) => origin + (k & 1) * width * across + (k >> 1) * height * down);
  const extent = options.extent ?? pointsExtent({ x: corners(a, b, c), y: corners(d, e, f) });
  const grid = makeGrid(extent, { resolution: options.resolution ?? Math.sqrt(area), crs });
  const map = (column: number, row: number): [number, number] => {
    const [x, y] = [xFromColumn(grid, column) - a, yFromRow(grid, row) - d];
    return [(f * x - c * y) / determinant, (b * y - e * x) / determinant];
  };
  return warp(raster, grid, map, { ...options, method: options.method ?? "nearest" });
}
