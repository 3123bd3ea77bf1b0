import {
  type Column,
  type Notice,
  type ProgressOptions,
  type Raster,
  type RasterSource,
  SpoorError,
  type Steps,
  samplePoints,
  sampleSource,
  type Track,
} from "@spoor/core";
import { type Place, placesOf, type StepEnd } from "../steps/places.js";
import { checkOverlap, covariateColumn, missingNotice, withCovariates } from "./covariate-columns.js";

/** Options of `extractCovariates` and `readCovariates`. */
export interface ExtractCovariatesOptions extends ProgressOptions {
  /** For steps: "end" (the default) or "start", under the layer's name, or "both", as NAME_start and NAME_end. */
  readonly where?: StepEnd;
  /** "nearest" (the default) or "bilinear". Categories are never interpolated. */
  readonly method?: "nearest" | "bilinear";
}

/** `values` is indexed by map, place and layer. */
function assemble<T extends Track | Steps>(
  data: T,
  maps: readonly (Raster | RasterSource)[],
  places: readonly Place[],
  values: readonly Float64Array[][][],
): T {
  const columns: [string, Column][] = [];
  const notices: Notice[] = [];
  for (const [m, map] of maps.entries()) {
    notices.push(...map.notices, ...checkOverlap(data, map, places));
    for (const [l, layer] of map.layers.entries()) {
      for (const [p, place] of places.entries()) {
        columns.push([layer.name + place.suffix, covariateColumn(layer, values[m][p][l])]);
        notices.push(...missingNotice(layer.name + place.suffix, values[m][p][l], place));
      }
    }
  }
  return withCovariates(data, columns, notices);
}

/**
 * Adds one column per layer, with its value at each fix or at the end of each step. Each map is sampled on its own grid
 * and in its own CRS. Points with no value are counted, and a map that misses every point is the error `no-overlap`.
 */
export function extractCovariates<T extends Track | Steps>(
  data: T,
  rasters: Raster | readonly Raster[],
  options: ExtractCovariatesOptions = {},
): T {
  const maps = [rasters].flat();
  if (maps.some((map) => map?.kind !== "raster")) {
    const cure = "Use readCovariates for a raster source.";
    throw new SpoorError("invalid-input", "extractCovariates takes rasters that are in memory.", cure);
  }
  const places = placesOf(data, options.where);
  const sampling = { method: options.method, crs: data.crs };
  const values = maps.map((map) => places.map((place) => samplePoints(map, place, sampling)));
  return assemble(data, maps, places, values);
}

/** The same as `extractCovariates`, for raster sources too. It reads only the tiles that the points touch. */
export async function readCovariates<T extends Track | Steps>(
  data: T,
  rasters: Raster | RasterSource | readonly (Raster | RasterSource)[],
  options: ExtractCovariatesOptions = {},
): Promise<T> {
  const maps = [rasters].flat();
  const places = placesOf(data, options.where);
  const values: Float64Array[][][] = maps.map(() => []);
  for (const [m, map] of maps.entries()) {
    for (const [p, place] of places.entries()) {
      const onProgress = (part: number): void => options.onProgress?.((m + (p + part) / places.length) / maps.length);
      values[m].push(await sampleSource(map, place, { ...options, crs: data.crs, onProgress }));
    }
  }
  return assemble(data, maps, places, values);
}
