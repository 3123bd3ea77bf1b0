import {
  checkNumber,
  checkpoint,
  contourLines,
  type Features,
  floatValues,
  type Geometry,
  makeFeatures,
  type Notice,
  type ProgressOptions,
} from "@spoor/core";
import { finish, type Job } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { onlyLayer } from "../blocks/result-layers.js";
import { loadWholeMap } from "../blocks/whole-map.js";
import { layerMoments } from "../summary/raster-stats.js";

/** Options of `rasterContours`. */
export interface RasterContoursOptions extends ProgressOptions {
  /** By default, about ten round values. */
  readonly levels?: readonly number[];
}

function roundLevels(min: number, max: number): number[] {
  if (!(max > min && Number.isFinite(max - min))) return [];
  const power = 10 ** Math.floor(Math.log10((max - min) / 15));
  const step = power * ([1, 2, 5].find((size) => (max - min) / (size * power) <= 15) ?? 10);
  const first = Math.floor(min / step) + 1;
  return Array.from({ length: Math.ceil(max / step) - first }, (_, k) => Number(((first + k) * step).toPrecision(14)));
}

/** The contour lines of one layer, interpolated between cell centres: a feature with the property `level` for each. */
export function rasterContours<R extends RasterLike>(
  raster: R,
  options: RasterContoursOptions = {},
): Summarized<Features, R> {
  onlyLayer(raster, "The raster");
  function* job(): Job<Features> {
    const map = yield* loadWholeMap(raster, "Tracing contours", options);
    const [{ min, max }] = yield* layerMoments(map, {});
    const levels = options.levels?.map((level) => checkNumber("A level", level)) ?? roundLevels(min, max);
    const values = floatValues(map.layers[0]);
    const notices: Notice[] = [...raster.notices];
    const features = levels.flatMap((level, done) => {
      checkpoint(options, done, levels.length);
      const geometry: Geometry = { type: "MultiLineString", coordinates: contourLines(map.grid, values, level) };
      if (geometry.coordinates.length > 0) return { geometry, properties: { level } };
      notices.push({
        code: "empty-level",
        message: `There is no contour at ${level}. The values run from ${min} to ${max}.`,
      });
      return [];
    });
    return makeFeatures(features, { crs: map.grid.crs, notices });
  }
  return finish([raster], job());
}
