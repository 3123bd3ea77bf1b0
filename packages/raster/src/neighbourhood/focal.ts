import { copyWindow, type Notice, SpoorError, type Window } from "@spoor/core";
import { derive, type Tile } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, layerHolding } from "../blocks/result-layers.js";
import { createScratch } from "../blocks/scratch.js";
import { growWindow } from "../blocks/windows.js";
import { groundNotices } from "../grid/ground.js";
import { classArithmeticNotices, type StatisticOptions, statisticFor, statisticLayer } from "../summary/statistic.js";
import {
  boxKernel,
  type FocalWeightsOptions,
  type Kernel,
  shapeHalo,
  shapeKernel,
  type Weights,
  weightsKernel,
} from "./focal-weights.js";
import { createWindowStatistic } from "./window-statistic.js";

/** Options of `focal`. Give one of `size`, `radius` and `weights`; the default is 3 × 3 cells. */
export interface FocalOptions extends StatisticOptions, ComputeOptions, Partial<FocalWeightsOptions> {
  /** An odd number of cells, or the width and height. */
  readonly size?: number | readonly [number, number];
  /** Laid over the map as written, top row north. A sum is Σw·x, and a mean Σw·x / Σw over the cells present. */
  readonly weights?: Weights;
  /** The value of cells beyond the edge; missing by default. */
  readonly padValue?: number;
  /** Change only the cells that are missing, to fill gaps. */
  readonly onlyMissing?: boolean;
}

const ONE_CELL: Notice = {
  code: "one-cell-window",
  message: "The radius reaches no neighbour, so each window is a single cell. A radius is in metres, also on lon/lat.",
};

function keepPresent({ cells, out, window, from }: Tile): void {
  for (let row = 0, at = 0; row < window.height; row++) {
    const start = (window.row - from.row + row) * from.width + window.column - from.column;
    for (let i = start; i < start + window.width; i++, at++) if (!Number.isNaN(cells[0][i])) out[0][at] = cells[0][i];
  }
}

/** A tile of at least twice the halo, which with its halo fills a power of two for the Fourier transform. */
function tileSide(halo: number, least: number): number {
  return halo < 8 ? least : Math.max(least, 2 ** Math.ceil(Math.log2(4 * halo))) - 2 * halo;
}

/**
 * A statistic of the cells around each cell: by default the mean, and the mode of classes. Missing cells and the outside
 * are skipped. A `radius` is in true metres on lon/lat too, and a global grid wraps. More than 225 unequal weights that
 * are not a column times a row go through Fourier transforms, whose error is about 1e-15 of the largest cell nearby.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 4, ymin: 0, ymax: 1 }, { resolution: 1 });
 * focal(makeRaster(grid, [{ values: [1, 2, 6, null] }]), { size: 3, stat: "mean" }).layers[0].values; // 1.5, 3, 4, 6
 */
export function focal<R extends RasterLike>(raster: R, options: FocalOptions = {}): Derived<R> {
  const { grid } = raster;
  const { size, radius, weights, shape, padValue } = options;
  if ([size, radius, weights].filter((given) => given !== undefined).length > 1) {
    throw new SpoorError(
      "invalid-option",
      "The window is given in more than one way.",
      "Give one of size, radius and weights.",
    );
  }
  if (shape && radius === undefined) {
    throw new SpoorError("invalid-option", `The shape "${shape}" has no radius.`, "Give radius, in metres.");
  }
  const kernelAt = (row: number): Kernel =>
    radius !== undefined
      ? shapeKernel(grid, { shape, radius }, row)
      : weights
        ? weightsKernel(weights)
        : boxKernel(size ?? 3);
  const middle = kernelAt(grid.height >> 1);
  const variesByRow = radius !== undefined && grid.crs?.isLonLat === true;
  const needs = (window: Window): Window => {
    if (!variesByRow) return growWindow(window, middle.haloX, middle.haloY);
    const halos = Array.from({ length: window.height }, (_, i) => shapeHalo(grid, { shape, radius }, window.row + i));
    return growWindow(window, Math.max(...halos.map(([x]) => x)), Math.max(...halos.map(([, y]) => y)));
  };
  const scratch = createScratch();
  const stats = raster.layers.map((layer) => statisticFor(layer, options));
  const statistics = new Map(
    [...new Set(stats)].map((stat) => [stat, createWindowStatistic(middle, stat, options, scratch)]),
  );
  const byRows = ({ cells, out, window, from, layer }: Tile): void => {
    for (let i = 0; i < window.height; i++) {
      const line = { ...window, row: window.row + i, height: 1 };
      const kernel = kernelAt(line.row);
      const around = growWindow(line, kernel.haloX, kernel.haloY);
      const part = scratch(5, around.width * around.height);
      copyWindow(cells[0], from, part, around);
      createWindowStatistic(
        kernel,
        stats[layer],
        options,
        scratch,
      )(part, out[0].subarray(i * line.width, (i + 1) * line.width), line);
    }
  };
  return derive(
    [raster],
    {
      layers: raster.layers.map((layer, i) =>
        statisticLayer(padValue === undefined ? layer : layerHolding(layer, [padValue]), stats[i], options),
      ),
      notices: [
        ...(radius === undefined ? [] : groundNotices(grid)),
        ...(radius !== undefined && middle.weights.filter(Boolean).length === 1 ? [ONE_CELL] : []),
        ...classArithmeticNotices(raster.layers, options.stat),
      ],
      byLayer: true,
      wrap: true,
      outside: padValue,
      needs,
      margin:
        !variesByRow && middle.haloX + middle.haloY < 8 ? { width: middle.haloX, height: middle.haloY } : undefined,
      tile: variesByRow
        ? { width: 4096, height: 32 }
        : { width: tileSide(middle.haloX, 512), height: tileSide(middle.haloY, 64) },
      kernel(tile) {
        if (variesByRow) byRows(tile);
        else statistics.get(stats[tile.layer])?.(tile.cells[0], tile.out[0], tile.window);
        if (options.onlyMissing) keepPresent(tile);
      },
    },
    options,
  );
}
