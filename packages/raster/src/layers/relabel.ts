import {
  checkWindow,
  type Grid,
  type Layer,
  type LayerInfo,
  layerIndex,
  mergeNotices,
  type RasterSource,
  toSource,
  windowGrid,
} from "@spoor/core";
import { areInMemory } from "../blocks/job.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { layerInfo } from "../blocks/result-layers.js";

/** A layer of one of the inputs, with the description that it is to have. */
export interface Choice {
  readonly input: number;
  readonly layer: number;
  readonly info: LayerInfo;
}

export function allLayers(raster: RasterLike, input = 0): Choice[] {
  return raster.layers.map((info, layer) => ({ input, layer, info: layerInfo(info) }));
}

/** The inputs' own cells under another choice and description of layers, or on a grid that lies elsewhere. */
export function relabel<R extends RasterLike>(
  inputs: readonly R[],
  picks: readonly Choice[],
  grid: Grid = inputs[0].grid,
): Derived<R> {
  const notices = mergeNotices(...inputs.map((input) => input.notices));
  if (areInMemory(inputs)) {
    const layers = picks.map(({ input, layer, info }) => ({
      ...info,
      values: (inputs[input].layers[layer] as Layer).values,
    }));
    return { kind: "raster", grid, layers, notices } as unknown as Derived<R>;
  }
  const sources = inputs.map(toSource);
  const layers = picks.map(({ info }) => info);
  const read: RasterSource["read"] = async (window, options = {}) => {
    checkWindow(grid, window);
    const wanted = options.layers?.map((index) => picks[layerIndex({ layers }, index)]) ?? picks;
    const found = new Map<Choice, Layer>();
    for (const [index, source] of sources.entries()) {
      const own = wanted.filter(({ input }) => input === index);
      if (own.length === 0) continue;
      const block = await source.read(window, { ...options, layers: own.map(({ layer }) => layer) });
      for (const [k, pick] of own.entries()) found.set(pick, { ...pick.info, values: block.layers[k].values });
    }
    return {
      kind: "raster",
      grid: windowGrid(grid, window),
      layers: wanted.flatMap((pick) => found.get(pick) ?? []),
      notices: [],
    };
  };
  const { blockSize } = sources.find((source) => source.blockSize) ?? {};
  return { kind: "raster-source", grid, layers, notices, blockSize, read } as unknown as Derived<R>;
}
