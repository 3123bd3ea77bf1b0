import { checkNumber, type Notice, type ProgressOptions, SpoorError } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import { finish, type Job } from "../blocks/job.js";
import type { Derived, RasterLike, Summarized } from "../blocks/raster-like.js";
import { type ComputeOptions, computedLayer, layerHolding } from "../blocks/result-layers.js";
import { layerQuantiles } from "../summary/raster-quantiles.js";
import { layerMoments } from "../summary/raster-stats.js";
import { classArithmeticNotices } from "../summary/statistic.js";

/** Options of `clampRaster`. */
export interface ClampRasterOptions extends ProgressOptions {
  readonly min?: number;
  readonly max?: number;
  /** Make the values beyond the limits missing, instead of moving them to the limits. */
  readonly drop?: boolean;
}

/** Keeps values within limits. */
export function clampRaster<R extends RasterLike>(raster: R, options: ClampRasterOptions): Derived<R> {
  const { min = -Infinity, max = Infinity, drop } = options;
  if (!(min <= max))
    throw new SpoorError("invalid-option", `min is ${min} and max is ${max}.`, "Give a min that is not above the max.");
  const [low, high] = drop ? [Number.NaN, Number.NaN] : [min, max];
  return derive(
    [raster],
    {
      layers: raster.layers.map((layer) => layerHolding(layer, drop ? [low] : [min, max].filter(Number.isFinite))),
      byLayer: true,
      kernel({ cells: [cells], out: [out] }) {
        for (let i = 0; i < out.length; i++) out[i] = cells[i] < min ? low : cells[i] > max ? high : cells[i];
      },
    },
    options,
  );
}

/** Each value less its layer's centre, over its spread; then `after` for each tile. A layer without spread is missing. */
function standardize<R extends RasterLike>(
  raster: R,
  centres: number[],
  spreads: number[],
  options: ComputeOptions,
  after?: (out: Float64Array) => void,
): Derived<R> {
  const flat = raster.layers.flatMap(({ name }, k): Notice[] =>
    Math.abs(spreads[k]) > 0
      ? []
      : [
          {
            code: "constant-layer",
            message: `Layer "${name}" does not vary, so it cannot be rescaled and is missing.`,
          },
        ],
  );
  return derive(
    [raster],
    {
      layers: raster.layers.map((layer, k) => ({
        ...computedLayer(layer, options),
        metadata: { centre: String(centres[k]), spread: String(spreads[k]) },
      })),
      notices: [...flat, ...classArithmeticNotices(raster.layers, "mean")],
      byLayer: true,
      kernel({ cells: [cells], out: [out], layer }) {
        const spread = spreads[layer] || Number.NaN;
        for (let i = 0; i < out.length; i++) out[i] = (cells[i] - centres[layer]) / spread;
        after?.(out);
      },
    },
    options,
  );
}

/** Options of `scaleRaster`: true (the default) for the layer's own statistic, false for none, or a number per layer. */
export interface ScaleRasterOptions extends ComputeOptions {
  readonly centre?: boolean | readonly number[];
  readonly scale?: boolean | readonly number[];
}

/**
 * Subtracts each layer's mean and divides by its standard deviation, or by the root mean square about another centre.
 * The two numbers are kept in the layer's metadata as `centre` and `spread`.
 */
export function scaleRaster<R extends RasterLike>(
  raster: R,
  options: ScaleRasterOptions = {},
): Summarized<Derived<R>, R> {
  const { centre = true, scale = true } = options;
  function* job(): Job<Derived<R>> {
    const moments = centre === true || scale === true ? yield* layerMoments(raster, options) : [];
    const centres = raster.layers.map((_, k) =>
      centre === true ? moments[k].mean : centre === false ? 0 : checkNumber(`centre ${k + 1}`, centre[k]),
    );
    const spreads = centres.map((about, k) => {
      if (scale !== true) return scale === false ? 1 : checkNumber(`scale ${k + 1}`, scale[k]);
      const { mean, count } = moments[k];
      return Math.sqrt(moments[k].variance() + ((mean - about) ** 2 * count) / (count - 1));
    });
    return standardize(raster, centres, spreads, options);
  }
  return finish([raster], job());
}

/** Options of `stretchRaster`. */
export interface StretchRasterOptions extends ComputeOptions {
  /** The least and greatest value of the result: 0 and 255 by default. */
  readonly range?: readonly [number, number];
  /** The quantiles that go to the ends of that range: 0 and 1 by default. Values beyond them are clamped. */
  readonly quantiles?: readonly [number, number];
}

/** Stretches each layer linearly over a range. */
export function stretchRaster<R extends RasterLike>(
  raster: R,
  options: StretchRasterOptions = {},
): Summarized<Derived<R>, R> {
  const { range = [0, 255], quantiles = [0, 1] } = options;
  const low = checkNumber("The start of range", range[0]);
  const high = checkNumber("The end of range", range[1], { above: low });
  checkNumber("The second of quantiles", quantiles[1], { above: quantiles[0] });
  function* job(): Job<Derived<R>> {
    const ends = yield* layerQuantiles(raster, quantiles, options);
    return standardize(
      raster,
      ends.map(([a]) => a),
      ends.map(([a, b]) => b - a),
      options,
      (out) => {
        for (let i = 0; i < out.length; i++) out[i] = low + (high - low) * Math.min(1, Math.max(0, out[i]));
      },
    );
  }
  return finish([raster], job());
}
