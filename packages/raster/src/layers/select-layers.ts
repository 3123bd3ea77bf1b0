import { layerIndex, SpoorError } from "@spoor/core";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { allLayers, relabel } from "./relabel.js";

/** Options of `selectLayers`. */
export interface SelectLayersOptions {
  /** Names, or indices from 0. A name stands for every layer that has it, such as all dates of a series. */
  readonly layers: readonly (string | number)[];
  /** Keep the other layers instead. */
  readonly drop?: boolean;
}

/** Some of a raster's layers, in the order given. No cells are copied. */
export function selectLayers<R extends RasterLike>(raster: R, options: SelectLayersOptions): Derived<R> {
  const all = allLayers(raster);
  const named = options.layers.flatMap((layer) => {
    const first = all[layerIndex(raster, layer)];
    return typeof layer === "number" ? [first] : all.filter(({ info }) => info.name === layer);
  });
  const kept = options.drop ? all.filter((layer) => !named.includes(layer)) : named;
  if (kept.length === 0) throw new SpoorError("invalid-option", "No layer would be left.", "Keep at least one.");
  return relabel([raster], kept);
}
