import { type Crs, checkNumber, type Extent, gridExtent, makeGrid } from "@spoor/core";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { allLayers, relabel } from "../layers/relabel.js";

/** Options of `georeference`. What is not given stays as it was. */
export interface GeoreferenceOptions {
  readonly extent?: Extent;
  readonly crs?: Crs | null;
}

/** States where a raster lies, without changing its cells. To move it into another CRS, use `projectRaster`. */
export function georeference<R extends RasterLike>(raster: R, options: GeoreferenceOptions): Derived<R> {
  const { grid } = raster;
  const { extent = gridExtent(grid), crs = grid.crs } = options;
  const placed = makeGrid(extent, { width: grid.width, height: grid.height, crs });
  return relabel([raster], allLayers(raster), options.extent ? placed : { ...grid, crs: placed.crs });
}

/** Options of `shiftRaster`, in the unit of the CRS. */
export interface ShiftRasterOptions {
  readonly dx?: number;
  readonly dy?: number;
}

/** Moves a raster east and north. */
export function shiftRaster<R extends RasterLike>(raster: R, options: ShiftRasterOptions): Derived<R> {
  const { grid } = raster;
  const moved = {
    ...grid,
    xmin: grid.xmin + checkNumber("dx", options.dx ?? 0),
    ymax: grid.ymax + checkNumber("dy", options.dy ?? 0),
  };
  return relabel([raster], allLayers(raster), moved);
}
