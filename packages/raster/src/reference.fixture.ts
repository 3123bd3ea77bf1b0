import { execFileSync } from "node:child_process";
import {
  type Features,
  floatValues,
  gridExtent,
  makeFeatures,
  makeGrid,
  makeRaster,
  parseCrs,
  type Raster,
  WGS84,
} from "@spoor/core";
import { sharedPath } from "#testing";

const run = (tool: string, ...args: string[]): string => execFileSync(tool, args, { encoding: "utf8" });

/** A raster of ../shared as GDAL reads it, so that these tests do not rest on our own reader. */
export function sharedRaster(file: string, epsg: number): Raster {
  const path = sharedPath(`data/rasters/${file}`);
  const { size, geoTransform, bands } = JSON.parse(run("gdalinfo", "-json", path));
  const [[width, height], [xmin, dx, , ymax, , dy]] = [size, geoTransform];
  const grid = makeGrid(
    { xmin, xmax: xmin + width * dx, ymin: ymax + height * dy, ymax },
    { width, height, crs: parseCrs(epsg) },
  );
  const cells = run("gdal_translate", "-q", "-of", "XYZ", path, "/vsistdout/")
    .trim()
    .split("\n")
    .map((line) => Number(line.split(" ")[2]));
  const values = bands[0].type === "Int16" ? Int16Array.from(cells) : Float32Array.from(cells);
  return makeRaster(grid, [{ name: "value", values, noData: bands[0].noDataValue }]);
}

export function sharedCantons(): Features {
  const { features } = JSON.parse(run("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", sharedPath("data/vectors/lux.shp")));
  return makeFeatures(features, { crs: WGS84 });
}

/** A layer in the form of the reference values. */
export function asReference(
  { grid, layers }: Raster,
  layer = 0,
): { nrow: number; ncol: number; extent: number[]; values: number[] } {
  const { xmin, xmax, ymin, ymax } = gridExtent(grid);
  return {
    nrow: grid.height,
    ncol: grid.width,
    extent: [xmin, xmax, ymin, ymax],
    values: Array.from(floatValues(layers[layer])),
  };
}
