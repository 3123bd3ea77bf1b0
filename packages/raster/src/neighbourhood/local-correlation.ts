import { checkChoice, SpoorError } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, computedLayer } from "../blocks/result-layers.js";
import { growWindow } from "../blocks/windows.js";
import { correlate } from "../summary/correlation.js";
import { boxKernel } from "./focal-weights.js";
import { kernelOffsets } from "./window-statistic.js";

/** Options of `focalPair`. */
export interface FocalPairOptions extends ComputeOptions {
  /** An odd number of cells, or the width and height: 5 for single layers, and 1 for series of layers. */
  readonly size?: number | readonly [number, number];
  /** Gets the pairs of values that are both present, in arrays that are reused. Returns one value per name. */
  readonly stat: (first: Float64Array, second: Float64Array) => number | ArrayLike<number>;
  /** The layers of the result; one, "value", by default. */
  readonly names?: readonly string[];
}

/** A function of your own of two rasters' values around each cell, through all their layers. */
export function focalPair<A extends RasterLike, B extends RasterLike>(
  first: A,
  second: B,
  options: FocalPairOptions,
): Derived<A, B> {
  const depth = first.layers.length;
  if (second.layers.length !== depth) {
    throw new SpoorError(
      "layer-mismatch",
      `One raster has ${depth} layers and the other ${second.layers.length}.`,
      "Give both the same layers.",
    );
  }
  const { stat, names = ["value"], size = depth > 1 ? 1 : 5 } = options;
  const box = boxKernel(size);
  const [a, b] = [0, 1].map(() => new Float64Array(box.weights.length * depth));
  return derive(
    [first, second],
    {
      layers: names.map((name) => computedLayer({ name }, options)),
      wrap: true,
      tile: { width: 512, height: 32 },
      needs: (window) => growWindow(window, box.haloX, box.haloY),
      kernel({ cells, out, window, from }) {
        const offsets = kernelOffsets(box, from.width);
        for (let at = 0; at < out[0].length; at++) {
          const corner = Math.floor(at / window.width) * from.width + (at % window.width);
          let count = 0;
          for (let layer = 0; layer < depth; layer++) {
            for (let k = 0; k < offsets.length; k++) {
              a[count] = cells[layer][corner + offsets[k]];
              b[count] = cells[depth + layer][corner + offsets[k]];
              if (!Number.isNaN(a[count]) && !Number.isNaN(b[count])) count++;
            }
          }
          const result =
            count === 0 ? [] : count === a.length ? stat(a, b) : stat(a.subarray(0, count), b.subarray(0, count));
          for (let k = 0; k < out.length; k++)
            out[k][at] = typeof result === "number" ? result : (result[k] ?? Number.NaN);
        }
      },
    },
    options,
  );
}

/** Options of `localCorrelation`. */
export interface LocalCorrelationOptions extends Omit<FocalPairOptions, "stat" | "names"> {
  /** "pearson" by default. The two by rank are quadratic in the window's cells. */
  readonly method?: "pearson" | "spearman" | "kendall";
  /** Add the layer "pValue": by Student's t, or for Kendall the normal approximation. It takes cells as independent. */
  readonly test?: boolean;
}

/** The correlation of two rasters around each cell, or of two series of layers in each cell. It needs three pairs. */
export function localCorrelation<A extends RasterLike, B extends RasterLike>(
  first: A,
  second: B,
  options: LocalCorrelationOptions = {},
): Derived<A, B> {
  const method = checkChoice("method", options.method ?? "pearson", ["pearson", "spearman", "kendall"]);
  const { test = false } = options;
  const names = test ? ["correlation", "pValue"] : ["correlation"];
  return focalPair(first, second, { ...options, names, stat: (a, b) => correlate(method, a, b, test) });
}
