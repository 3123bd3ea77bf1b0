import { allocateCells, checkNumber, type Grid, type Layer } from "@spoor/core";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, computedLayer, flagLayer } from "../blocks/result-layers.js";
import { deriveWholeMap } from "../blocks/whole-map.js";
import { groundNotices } from "../grid/ground.js";
import { geodesicNearest } from "./geodesic-nearest.js";
import { type Measure, planarNearest } from "./planar-nearest.js";
import type { TargetOptions } from "./targets.js";

/** Options of `distanceToCells`. The result is float32, unless `dataType` is given. */
export interface DistanceToCellsOptions extends TargetOptions, ComputeOptions {}

function measureCells(
  grid: Grid,
  layer: Layer,
  measure: Measure,
  options: DistanceToCellsOptions,
): Float32Array | Float64Array {
  const out = allocateCells(options.dataType ?? "float32", grid.width * grid.height) as Float32Array | Float64Array;
  (grid.crs?.isLonLat ? geodesicNearest : planarNearest)(grid, layer, measure, options, out);
  return out;
}

/**
 * The exact distance in metres from each cell's centre to that of the nearest target: by default, a cell that is neither
 * missing nor 0. On lon/lat it is geodesic, and a global grid wraps. It needs the whole map in memory.
 *
 * @example
 * const water = makeRaster(makeGrid({ xmin: 0, xmax: 90, ymin: 0, ymax: 30 }, { resolution: 30 }), [{ values: [1, 0, 0] }]);
 * distanceToCells(water).layers[0].values; // 0, 30, 60
 */
export function distanceToCells<R extends RasterLike>(raster: R, options: DistanceToCellsOptions = {}): Derived<R> {
  return deriveWholeMap(raster, {
    purpose: "Measuring distances",
    layers: raster.layers.map((layer) => computedLayer({ ...layer, dataType: "float32" }, options, "m")),
    notices: groundNotices(raster.grid),
    compute: (layer) => measureCells(raster.grid, layer, "distance", options),
  });
}

/** Options of `directionToCells`. */
export interface DirectionToCellsOptions extends DistanceToCellsOptions {
  /** Give the direction from the target to the cell instead. */
  readonly from?: boolean;
  /** Give compass bearings in degrees, clockwise from north, instead of radians counter-clockwise from east. */
  readonly compass?: boolean;
}

/** The direction from each cell to its nearest target, as `distanceToCells` finds it. Targets themselves are missing. */
export function directionToCells<R extends RasterLike>(raster: R, options: DirectionToCellsOptions = {}): Derived<R> {
  return deriveWholeMap(raster, {
    purpose: "Measuring directions",
    layers: raster.layers.map((layer) =>
      computedLayer({ ...layer, dataType: "float32" }, options, options.compass ? "°" : "rad"),
    ),
    compute(layer) {
      const angles = measureCells(raster.grid, layer, options.from ? "from" : "to", options);
      if (options.compass)
        for (let i = 0; i < angles.length; i++) angles[i] = (450 - (angles[i] * 180) / Math.PI) % 360;
      return angles;
    },
  });
}

/** Options of `bufferCells`. */
export interface BufferCellsOptions extends TargetOptions {
  /** Metres. */
  readonly radius: number;
}

/** 1 for the cells within a distance of a target, as `distanceToCells` measures it, and missing for the others. */
export function bufferCells<R extends RasterLike>(raster: R, options: BufferCellsOptions): Derived<R> {
  const limit = checkNumber("radius", options.radius, { min: 0 }) * (1 + 1e-9);
  return deriveWholeMap(raster, {
    purpose: "Buffering cells",
    layers: raster.layers.map(flagLayer),
    notices: groundNotices(raster.grid),
    compute(layer) {
      const distances = measureCells(raster.grid, layer, "distance", { ...options, dataType: "float64" });
      const flags = new Uint8Array(distances.length);
      for (let i = 0; i < flags.length; i++) flags[i] = distances[i] <= limit ? 1 : 255;
      return flags;
    },
  });
}
