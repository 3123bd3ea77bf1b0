import { readFileSync } from "node:fs";
import {
  type Features,
  floatValues,
  gridExtent,
  makeFeatures,
  type Position,
  type Raster,
  type Ring,
  ringArea,
  WGS84,
} from "@spoor/core";
import { readRaster } from "@spoor/io/node";
import { sharedPath } from "#testing";

export const sharedRaster = (file: string): Promise<Raster> => readRaster(sharedPath(`data/rasters/${file}`));

/** A layer in the form of the reference values. */
export function asReference({ grid, layers }: Raster, layer = 0) {
  const { xmin, xmax, ymin, ymax } = gridExtent(grid);
  return {
    nrow: grid.height,
    ncol: grid.width,
    extent: [xmin, xmax, ymin, ymax],
    values: Array.from(floatValues(layers[layer])),
  };
}
