import { checkChoice, checkNumber, type ProgressOptions, type Raster, SpoorError } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import {
  type ComputeOptions,
  checkPaired,
  commonLayer,
  computedLayer,
  integerLayer,
  onlyLayer,
} from "../blocks/result-layers.js";
import { columnNames } from "../layers/layer-columns.js";

/** Options of `whichLayer`. */
export interface WhichLayerOptions extends ProgressOptions {
  /** "max" by default. */
  readonly stat?: "min" | "max";
}

/** The index, from 0, of the first layer that holds each cell's greatest or least value. */
export function whichLayer<R extends RasterLike>(raster: R, options: WhichLayerOptions = {}): Derived<R> {
  const sign = checkChoice("stat", options.stat ?? "max", ["min", "max"]) === "max" ? 1 : -1;
  const categories = columnNames(raster, []).map((label, value) => ({ value, label }));
  return derive(
    [raster],
    {
      layers: [{ ...integerLayer({ name: "layer" }), categories }],
      kernel({ cells, out: [out] }) {
        for (let i = 0; i < out.length; i++) {
          let best = -1;
          for (let k = 0; k < cells.length; k++) {
            if (best < 0 ? !Number.isNaN(cells[k][i]) : sign * cells[k][i] > sign * cells[best][i]) best = k;
          }
          out[i] = best < 0 ? Number.NaN : best;
        }
      },
    },
    options,
  );
}

/** Options of `pickLayer`. */
export interface PickLayerOptions<I extends RasterLike = RasterLike> extends ProgressOptions {
  /** For each cell, the index from 0 of the layer to take. One that no layer has gives a missing cell. */
  readonly index: I;
}

/** Takes each cell from the layer that another raster names. */
export function pickLayer<R extends RasterLike, I extends RasterLike>(
  raster: R,
  options: PickLayerOptions<I>,
): Derived<R, I> {
  onlyLayer(options.index, "The raster of indices");
  return derive(
    [options.index, raster],
    {
      layers: [{ ...commonLayer(raster.layers), name: "value", time: undefined }],
      kernel({ cells: [index, ...cells], out: [out] }) {
        for (let i = 0; i < out.length; i++) out[i] = cells[index[i]]?.[i] ?? Number.NaN;
      },
    },
    options,
  );
}

/** Options of `weightedLayerMean`. */
export interface WeightedLayerMeanOptions<W extends RasterLike = RasterLike> extends ComputeOptions {
  /** A number for each layer, or a raster with a layer for each. */
  readonly weights: readonly number[] | W;
  /** Leave missing values and weights out (the default). */
  readonly skipMissing?: boolean;
}

/** The weighted mean of each cell across layers. */
export function weightedLayerMean<R extends RasterLike, W extends RasterLike = Raster>(
  raster: R,
  options: WeightedLayerMeanOptions<W>,
): Derived<R, W> {
  const weights: readonly number[] | RasterLike = options.weights;
  const count = raster.layers.length;
  if ("kind" in weights) checkPaired(raster, weights);
  else if (weights.length !== count) {
    throw new SpoorError(
      "layer-mismatch",
      `There are ${weights.length} weights for ${count} layers.`,
      "Give one for each layer.",
    );
  }
  const fixed = "kind" in weights ? null : weights.map((weight) => checkNumber("A weight", weight, { min: 0 }));
  return derive(
    "kind" in weights ? [raster, weights] : [raster],
    {
      layers: [computedLayer({ name: "mean" }, options, raster.layers[0].unit)],
      kernel({ cells, out: [out] }) {
        for (let i = 0; i < out.length; i++) {
          let sum = 0;
          let total = 0;
          for (let k = 0; k < count; k++) {
            const weight = fixed ? fixed[k] : cells[count + (k % (cells.length - count))][i];
            if (options.skipMissing !== false && Number.isNaN(weight + cells[k][i])) continue;
            sum += weight * cells[k][i];
            total += weight;
          }
          out[i] = sum / total;
        }
      },
    },
    options,
  );
}
