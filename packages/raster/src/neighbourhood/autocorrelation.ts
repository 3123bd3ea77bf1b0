import { checkChoice, makeTable, type ProgressOptions, type Table, type Window } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import { finish, type Job } from "../blocks/job.js";
import type { Derived, RasterLike, Summarized } from "../blocks/raster-like.js";
import { type ComputeOptions, computedLayer } from "../blocks/result-layers.js";
import { passOf, scan } from "../blocks/scan.js";
import { growWindow } from "../blocks/windows.js";
import { layerColumns } from "../layers/layer-columns.js";
import { layerMoments } from "../summary/raster-stats.js";
import { type Kernel, type Weights, weightsKernel } from "./focal-weights.js";
import { kernelOffsets } from "./window-statistic.js";

/** Options of `spatialAutocorrelation`. */
export interface SpatialAutocorrelationOptions extends ProgressOptions {
  /** The weight of each neighbour: by default 1 for all eight. The centre is ignored. */
  readonly weights?: Weights;
}

function neighbourKernel({
  weights = [
    [1, 1, 1],
    [1, 0, 1],
    [1, 1, 1],
  ],
}: SpatialAutocorrelationOptions): Kernel {
  const kernel = weightsKernel(weights);
  kernel.weights[kernel.weights.length >> 1] = 0;
  return kernel;
}

/** Visits each cell that is present with its deviation z, and Σw, Σw·zⱼ and Σw·(z − zⱼ)² over its present neighbours. */
function eachNeighbourhood(
  cells: Float64Array,
  { width, height }: Window,
  kernel: Kernel,
  mean: number,
  visit: (at: number, z: number, weight: number, lag: number, contrast: number) => void,
): void {
  const stride = width + 2 * kernel.haloX;
  const offsets = kernelOffsets(kernel, stride);
  const weights = kernel.weights.filter((weight) => weight !== 0);
  for (let at = 0; at < width * height; at++) {
    const corner = Math.floor(at / width) * stride + (at % width);
    const z = cells[corner + kernel.haloY * stride + kernel.haloX] - mean;
    if (Number.isNaN(z)) continue;
    let weight = 0;
    let lag = 0;
    let contrast = 0;
    for (let k = 0; k < offsets.length; k++) {
      const other = cells[corner + offsets[k]] - mean;
      if (Number.isNaN(other)) continue;
      weight += weights[k];
      lag += weights[k] * other;
      contrast += weights[k] * (z - other) * (z - other);
    }
    visit(at, z, weight, lag, contrast);
  }
}

/**
 * Moran's I (1950) and Geary's C (1954) of each layer: rows of `layer`, `count`, `moran` and `geary`. A pair of
 * neighbours counts only if both cells are present.
 */
export function spatialAutocorrelation<R extends RasterLike>(
  raster: R,
  options: SpatialAutocorrelationOptions = {},
): Summarized<Table, R> {
  const kernel = neighbourKernel(options);
  function* job(): Job<Table> {
    const moments = yield* layerMoments(raster, passOf(options, 0, 2));
    const sums = moments.map(() => ({ weight: 0, product: 0, contrast: 0 }));
    yield* scan([raster], { ...passOf(options, 1, 2), halo: [kernel.haloX, kernel.haloY] }, (cells, window) => {
      for (const [k, sum] of sums.entries()) {
        eachNeighbourhood(cells[k], window, kernel, moments[k].mean, (_, z, weight, lag, contrast) => {
          sum.weight += weight;
          sum.product += z * lag;
          sum.contrast += contrast;
        });
      }
    });
    const columns = {
      ...layerColumns(raster, [...moments.keys()]),
      count: Float64Array.from(moments, ({ count }) => count),
      moran: Float64Array.from(sums, ({ weight, product }, k) => product / weight / moments[k].variance(false)),
      geary: Float64Array.from(sums, ({ weight, contrast }, k) => contrast / (2 * weight) / moments[k].variance()),
    };
    return makeTable(columns, { notices: raster.notices });
  }
  return finish([raster], job());
}

/** Options of `localAutocorrelation`. */
export interface LocalAutocorrelationOptions extends SpatialAutocorrelationOptions, ComputeOptions {
  /** "moran" by default. */
  readonly method?: "moran" | "geary";
}

/**
 * Local indicators of association (Anselin 1995), with s² the layer's sample variance. Moran's is a cell's deviation from
 * the mean, times the weighted mean deviation of its neighbours, over s². Geary's is Σw·(x − xⱼ)² over s².
 */
export function localAutocorrelation<R extends RasterLike>(
  raster: R,
  options: LocalAutocorrelationOptions = {},
): Summarized<Derived<R>, R> {
  const isMoran = checkChoice("method", options.method ?? "moran", ["moran", "geary"]) === "moran";
  const neighbours = neighbourKernel(options);
  function* job(): Job<Derived<R>> {
    const moments = yield* layerMoments(raster, passOf(options, 0, 2));
    return derive(
      [raster],
      {
        layers: raster.layers.map((layer) => computedLayer(layer, options)),
        byLayer: true,
        wrap: true,
        tile: { width: 512, height: 64 },
        needs: (window) => growWindow(window, neighbours.haloX, neighbours.haloY),
        kernel({ cells: [cells], out: [out], window, layer }) {
          const variance = moments[layer].variance();
          out.fill(Number.NaN);
          eachNeighbourhood(cells, window, neighbours, moments[layer].mean, (at, z, weight, lag, contrast) => {
            if (weight !== 0) out[at] = (isMoran ? (z * lag) / weight : contrast) / variance;
          });
        },
      },
      passOf(options, 1, 2),
    );
  }
  return finish([raster], job());
}
