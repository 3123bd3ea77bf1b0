import { checkSameGrid, SpoorError } from "@spoor/core";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { allLayers, relabel } from "./relabel.js";

export function checkSome(rasters: readonly RasterLike[]): void {
  if (rasters.length === 0) throw new SpoorError("invalid-option", "There are no rasters.", "Give at least one.");
}

/** The layers of rasters on one grid, as one raster. No cells are copied. */
export function stackLayers<R extends RasterLike>(rasters: readonly R[]): Derived<R> {
  checkSome(rasters);
  for (const raster of rasters) checkSameGrid(rasters[0].grid, raster.grid);
  return relabel(rasters, rasters.flatMap(allLayers));
}
