import { type Instant, type LayerInfo, parseTime, SpoorError } from "@spoor/core";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { allLayers, relabel } from "./relabel.js";

/** New properties of a layer. One that is given as `undefined` is removed. */
export type LayerUpdate = Partial<Pick<LayerInfo, "name" | "categories" | "colors" | "unit" | "metadata">> & {
  readonly time?: Instant;
};

/**
 * Sets the name, time, classes, colours, unit or metadata of layers: one update for each, or one for all.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 1, ymin: 0, ymax: 1 }, { resolution: 1 });
 * updateLayers(makeRaster(grid, [{ values: [0.4] }]), [{ name: "ndvi", time: "2020-06-01" }]).layers[0].name; // "ndvi"
 */
export function updateLayers<R extends RasterLike>(
  raster: R,
  updates: LayerUpdate | readonly LayerUpdate[],
): Derived<R> {
  const list = Array.isArray(updates)
    ? (updates as readonly LayerUpdate[])
    : raster.layers.map(() => updates as LayerUpdate);
  if (list.length !== raster.layers.length) {
    throw new SpoorError(
      "layer-mismatch",
      `There are ${list.length} updates for ${raster.layers.length} layers.`,
      "Give one for each layer.",
    );
  }
  const picks = allLayers(raster).map((pick, i) => {
    const { name = pick.info.name, time, ...rest } = { ...pick.info, ...list[i] };
    const { dataType, noData } = pick.info;
    return { ...pick, info: { ...rest, name, dataType, noData, time: time === undefined ? time : parseTime(time) } };
  });
  return relabel([raster], picks);
}
