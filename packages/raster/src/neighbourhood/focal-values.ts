import type { ProgressOptions } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { layerHolding, onlyLayer } from "../blocks/result-layers.js";
import { growWindow } from "../blocks/windows.js";
import { boxKernel } from "./focal-weights.js";

/** Options of `focalValues`. */
export interface FocalValuesOptions extends ProgressOptions {
  /** An odd number of cells, or the width and height: 3 by default. */
  readonly size?: number | readonly [number, number];
  /** The value of cells beyond the edge; missing by default. */
  readonly padValue?: number;
}

/** Each cell's neighbourhood as layers, one per place in the window, row by row and named like "r0c2". */
export function focalValues<R extends RasterLike>(raster: R, options: FocalValuesOptions = {}): Derived<R> {
  const info = layerHolding(onlyLayer(raster, "The raster"), [options.padValue ?? Number.NaN]);
  const { weights, haloX, haloY } = boxKernel(options.size ?? 3);
  const side = 2 * haloX + 1;
  return derive(
    [raster],
    {
      layers: Array.from(weights, (_, k) => ({ ...info, name: `r${Math.floor(k / side)}c${k % side}` })),
      byLayer: true,
      wrap: true,
      outside: options.padValue,
      tile: { width: 1024, height: 32 },
      needs: (window) => growWindow(window, haloX, haloY),
      kernel({ cells: [cells], out: [out], window, from, layer }) {
        for (let row = 0; row < window.height; row++) {
          const start = (row + Math.floor(layer / side)) * from.width + (layer % side);
          out.set(cells.subarray(start, start + window.width), row * window.width);
        }
      },
    },
    options,
  );
}
