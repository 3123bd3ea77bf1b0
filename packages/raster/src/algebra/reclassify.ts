import { checkChoice, type LayerInfo, type ProgressOptions, SpoorError } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { recodedLayer } from "./substitute-values.js";

/** Options of `reclassify`: `breaks` or `ranges`. */
export interface ReclassifyOptions extends ProgressOptions {
  /** Rising borders of classes, which are numbered from 1. Values beyond them become missing. */
  readonly breaks?: readonly number[];
  /** Rows of from, to and the new value (NaN for missing). The first that fits counts, and other values stay. */
  readonly ranges?: readonly (readonly [from: number, to: number, becomes: number])[];
  /** Which end belongs to an interval: the "right" (the default), the "left" or "both". */
  readonly closed?: "right" | "left" | "both";
  /** Close the outermost interval at its open end too. */
  readonly includeEnds?: boolean;
}

/**
 * Turns intervals of values into classes or other values.
 *
 * @example
 * const raster = makeRaster(makeGrid({ xmin: 0, xmax: 2, ymin: 0, ymax: 1 }, { resolution: 1 }), [{ values: [80, 420] }]);
 * reclassify(raster, { breaks: [0, 100, 500] }).layers[0].values; // 1, 2
 */
export function reclassify<R extends RasterLike>(raster: R, options: ReclassifyOptions): Derived<R> {
  const { breaks } = options;
  const closed = checkChoice("closed", options.closed ?? "right", ["right", "left", "both"]);
  const ranges = breaks?.slice(1).map((to, i) => [breaks[i], to, i + 1] as const) ?? options.ranges ?? [];
  if (
    ranges.length === 0 ||
    (breaks && options.ranges) ||
    !ranges.every((row) => row.length === 3 && (breaks ? row[0] < row[1] : row[0] <= row[1]))
  ) {
    throw new SpoorError(
      "invalid-option",
      "The intervals are missing, or do not rise.",
      "Give at least two rising breaks, or else ranges of from, to and the new value.",
    );
  }
  const [from, to, becomes] = [0, 1, 2].map((k) => Float64Array.from(ranges, (row) => row[k] ?? Number.NaN));
  const [least, greatest] = [from.reduce((a, b) => Math.min(a, b)), to.reduce((a, b) => Math.max(a, b))];
  const holdsFrom = from.map((value, k) =>
    Number(closed !== "right" || value === to[k] || (options.includeEnds === true && value === least)),
  );
  const holdsTo = to.map((value) => Number(closed !== "left" || (options.includeEnds === true && value === greatest)));
  const classify = (layer: LayerInfo): LayerInfo => {
    const info = recodedLayer(layer, [...becomes], !breaks);
    const label = (k: number): string => `${holdsFrom[k] ? "[" : "("}${from[k]}, ${to[k]}${holdsTo[k] ? "]" : ")"}`;
    return breaks ? { ...info, categories: ranges.map((_, k) => ({ value: k + 1, label: label(k) })) } : info;
  };
  return derive(
    [raster],
    {
      layers: raster.layers.map(classify),
      byLayer: true,
      kernel({ cells: [cells], out: [out] }) {
        for (let i = 0; i < out.length; i++) {
          const value = cells[i];
          let k = 0;
          while (
            k < from.length &&
            !((holdsFrom[k] ? value >= from[k] : value > from[k]) && (holdsTo[k] ? value <= to[k] : value < to[k]))
          )
            k++;
          out[i] = k < from.length ? becomes[k] : breaks ? Number.NaN : value;
        }
      },
    },
    options,
  );
}
