import { checkChoice, type LayerInfo, type ProgressOptions, SpoorError } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { flagLayer, layerHolding } from "../blocks/result-layers.js";

/** Options of `substituteValues`. */
export interface SubstituteValuesOptions extends ProgressOptions {
  /** The values to replace. NaN stands for missing, here and in `to`. */
  readonly from: readonly number[];
  /** One value for each, or one for all. */
  readonly to: number | readonly number[];
  /** What becomes of the other values that are present: they "keep" (the default), go "missing", or take a number. */
  readonly others?: "keep" | "missing" | number;
}

/** A layer whose values are replaced. The old labels, colours and unit no longer apply. */
export function recodedLayer(layer: LayerInfo, values: readonly number[], keepsOthers: boolean): LayerInfo {
  const { name, time, dataType, noData } = layer;
  return layerHolding(keepsOthers ? { name, time, dataType, noData } : flagLayer(layer), [...values, Number.NaN]);
}

/** Replaces single values, such as the codes of a land-cover map. */
export function substituteValues<R extends RasterLike>(raster: R, options: SubstituteValuesOptions): Derived<R> {
  const { from, to: given, others = "keep" } = options;
  const to = typeof given === "number" ? from.map(() => given) : given;
  if (to.length !== from.length || new Set(from).size < from.length) {
    throw new SpoorError(
      "invalid-option",
      `from has ${from.length} values, ${new Set(from).size} of them different, and to has ${to.length}.`,
      "Give each value once, with one replacement.",
    );
  }
  const keepsOthers = typeof others !== "number" && checkChoice("others", others, ["keep", "missing"]) === "keep";
  const rest = typeof others === "number" ? others : Number.NaN;
  const tables = raster.layers.map(
    ({ dataType }) => new Map(from.map((value, k) => [dataType === "float32" ? Math.fround(value) : value, to[k]])),
  );
  const recode = (layer: LayerInfo): LayerInfo => {
    const info = recodedLayer(layer, [...to, rest], keepsOthers);
    return keepsOthers && layer.categories
      ? { ...info, categories: layer.categories.filter(({ value }) => !from.includes(value)) }
      : info;
  };
  return derive(
    [raster],
    {
      layers: raster.layers.map(recode),
      byLayer: true,
      kernel({ cells: [cells], out: [out], layer }) {
        for (let i = 0; i < out.length; i++) {
          const value = cells[i];
          out[i] =
            i > 0 && value === cells[i - 1]
              ? out[i - 1]
              : (tables[layer].get(value) ?? (keepsOthers || Number.isNaN(value) ? value : rest));
        }
      },
    },
    options,
  );
}
