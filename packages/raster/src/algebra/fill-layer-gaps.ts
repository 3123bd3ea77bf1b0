import { checkChoice, SpoorError } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, commonLayer, computedLayer, layerHolding } from "../blocks/result-layers.js";

/** Options of `fillLayerGaps`. */
export interface FillLayerGapsOptions extends ComputeOptions {
  /** "linear" by default, and "nearest" for classes, which are never interpolated. */
  readonly method?: "linear" | "previous" | "next" | "nearest";
  /** Where the layers lie, in rising order: by default their times if all have one, and else their indices. */
  readonly positions?: readonly number[];
  /** Before the first value and after the last: "missing" (the default), the "nearest" value, or a number. */
  readonly ends?: LayerEnd | readonly [before: LayerEnd, after: LayerEnd];
}

/** What fills the layers before a cell's first value, or after its last. */
export type LayerEnd = "missing" | "nearest" | number;

/**
 * Fills each cell's missing layers from those before and after, as for cloud in a series of images.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 1, ymin: 0, ymax: 1 }, { resolution: 1 });
 * fillLayerGaps(makeRaster(grid, [{ values: [2] }, { values: [null] }, { values: [6] }])).layers[1].values[0]; // 4
 */
export function fillLayerGaps<R extends RasterLike>(raster: R, options: FillLayerGapsOptions = {}): Derived<R> {
  const { layers } = raster;
  const hasClasses = layers.some((layer) => layer.categories);
  const methods = ["previous", "next", "nearest", ...(hasClasses ? [] : ["linear"])];
  const method = checkChoice(
    hasClasses ? "For classes, method" : "method",
    options.method ?? (hasClasses ? "nearest" : "linear"),
    methods,
  );
  const times = layers.flatMap(({ time }) => time ?? []);
  const at = options.positions ?? (times.length === layers.length ? times : [...layers.keys()]);
  if (at.length !== layers.length || !at.every((position, k) => k === 0 || position > at[k - 1])) {
    throw new SpoorError(
      "invalid-option",
      "The layers' times or positions do not rise from one layer to the next.",
      "Put the layers in order, and give each its own.",
    );
  }
  const [before, after = before] = [options.ends ?? "missing"].flat().map((end) => {
    if (typeof end === "number") return end;
    return checkChoice("ends", end, ["missing", "nearest"]) === "missing" ? Number.NaN : null;
  });
  const between = (a: number, b: number, share: number): number =>
    method === "linear" ? a + (b - a) * share : method === "previous" || (method === "nearest" && share <= 0.5) ? a : b;
  const common = layerHolding(commonLayer(layers), [before ?? Number.NaN, after ?? Number.NaN, Number.NaN]);
  return derive(
    [raster],
    {
      layers: layers.map((layer) =>
        hasClasses ? { ...common, name: layer.name, time: layer.time } : computedLayer(layer, options, layer.unit),
      ),
      kernel({ cells, out }) {
        for (const [k, values] of cells.entries()) out[k].set(values);
        for (let i = 0; i < out[0].length; i++) {
          let last = -1;
          for (let k = 0; k < cells.length; k++) {
            if (Number.isNaN(cells[k][i])) continue;
            for (let gap = last + 1; gap < k; gap++) {
              out[gap][i] =
                last < 0
                  ? (before ?? cells[k][i])
                  : between(cells[last][i], cells[k][i], (at[gap] - at[last]) / (at[k] - at[last]));
            }
            last = k;
          }
          for (let gap = last + 1; last >= 0 && gap < cells.length; gap++) out[gap][i] = after ?? cells[last][i];
        }
      },
    },
    options,
  );
}
