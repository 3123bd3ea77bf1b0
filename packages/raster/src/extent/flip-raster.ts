import { checkChoice, gridExtent, type ProgressOptions } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { layerInfo } from "../blocks/result-layers.js";

/** Options of `flipRaster`. */
export interface FlipRasterOptions extends ProgressOptions {
  /** "vertical" (the default) swaps north and south, and "horizontal" east and west. */
  readonly direction?: "vertical" | "horizontal";
}

/** Mirrors the cells within their extent. */
export function flipRaster<R extends RasterLike>(raster: R, options: FlipRasterOptions = {}): Derived<R> {
  const isVertical =
    checkChoice("direction", options.direction ?? "vertical", ["vertical", "horizontal"]) === "vertical";
  const { grid } = raster;
  return derive(
    [raster],
    {
      layers: raster.layers.map(layerInfo),
      byLayer: true,
      needs: (w) =>
        isVertical ? { ...w, row: grid.height - w.row - w.height } : { ...w, column: grid.width - w.column - w.width },
      kernel({ cells: [cells], out: [out], window: { width, height } }) {
        for (let row = 0; row < height; row++) {
          const line = cells.subarray(row * width, (row + 1) * width);
          out.set(isVertical ? line : line.reverse(), (isVertical ? height - 1 - row : row) * width);
        }
      },
    },
    options,
  );
}

/** Swaps rows with columns, and the x of the extent with its y. The result has no CRS, as it lies nowhere on the map. */
export function transposeRaster<R extends RasterLike>(raster: R, options: ProgressOptions = {}): Derived<R> {
  const { width, height, cellWidth, cellHeight } = raster.grid;
  const { xmax, ymin } = gridExtent(raster.grid);
  return derive(
    [raster],
    {
      grid: {
        width: height,
        height: width,
        xmin: ymin,
        ymax: xmax,
        cellWidth: cellHeight,
        cellHeight: cellWidth,
        crs: null,
      },
      layers: raster.layers.map(layerInfo),
      byLayer: true,
      tile: { width: 128, height: 128 },
      needs: (w) => ({ column: w.row, row: w.column, width: w.height, height: w.width }),
      kernel({ cells: [cells], out: [out], window }) {
        for (let j = 0; j < window.height; j++)
          for (let i = 0; i < window.width; i++) out[j * window.width + i] = cells[i * window.height + j];
      },
    },
    options,
  );
}
