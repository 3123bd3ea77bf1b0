import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { checkFactor } from "./aggregate-raster.js";
import { type WarpOptions, warp } from "./warp.js";

/** Options of `disaggregateRaster`. Here the default `method` is "nearest". */
export interface DisaggregateRasterOptions extends Omit<WarpOptions, "maxError"> {
  /** The new cells along the side of an old one, or across and down. */
  readonly factor: number | readonly [number, number];
}

/** Splits each cell into smaller ones, which repeat its value or are interpolated. */
export function disaggregateRaster<R extends RasterLike>(raster: R, options: DisaggregateRasterOptions): Derived<R> {
  const [x, y] = checkFactor(options.factor);
  const { grid } = raster;
  const fine = {
    ...grid,
    width: grid.width * x,
    height: grid.height * y,
    cellWidth: grid.cellWidth / x,
    cellHeight: grid.cellHeight / y,
  };
  return warp(raster, fine, (column, row) => [(column + 0.5) / x, (row + 0.5) / y], {
    ...options,
    method: options.method ?? "nearest",
  });
}
