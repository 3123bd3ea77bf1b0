import { checkNumber, type Grid, SpoorError } from "@spoor/core";
import { derive, type Tile } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import type { ComputeOptions } from "../blocks/result-layers.js";
import { createScratch } from "../blocks/scratch.js";
import { combineRows } from "../neighbourhood/combine-rows.js";
import {
  classArithmeticNotices,
  createSummarizer,
  type StatisticOptions,
  type Summarizer,
  statisticFor,
  statisticLayer,
} from "../summary/statistic.js";

/** Options of `aggregateRaster`. */
export interface AggregateRasterOptions extends StatisticOptions, ComputeOptions {
  /** The cells along the side of a new cell, or across and down. */
  readonly factor: number | readonly [number, number];
  /** Keep the incomplete cells at the right and the bottom (the default). Their outside counts as missing. */
  readonly expand?: boolean;
}

export function checkFactor(factor: number | readonly [number, number]): [number, number] {
  const [x, y = x] = [factor].flat().map((side) => checkNumber("factor", side, { min: 1, integer: true }));
  return [x, y];
}

/** Sums whole rows at a time. A block with a missing cell comes out as NaN, and is left to `gatherBlocks`. */
function sumBlocks({ cells: [cells], out: [out], window, from }: Tile, divisor: number, totals: Float64Array): void {
  const [x, y] = [from.width / window.width, from.height / window.height];
  const starts = Array.from({ length: y }, (_, row) => row * from.width);
  for (let row = 0, at = 0; row < window.height; row++) {
    combineRows("sum", totals.fill(0), 0, from.width, cells, starts, row * y * from.width);
    for (let start = 0; start < totals.length; start += x) {
      let sum = 0;
      for (let i = start; i < start + x; i++) sum += totals[i];
      out[at++] = sum / divisor;
    }
  }
}

function gatherBlocks(
  { cells: [cells], out: [out], window, from }: Tile,
  summarize: Summarizer,
  values: Float64Array,
): void {
  const [x, y] = [from.width / window.width, from.height / window.height];
  for (let at = 0; at < out.length; at++) {
    if (!Number.isNaN(out[at])) continue;
    const corner = Math.floor(at / window.width) * y * from.width + (at % window.width) * x;
    let count = 0;
    for (let j = 0; j < y; j++) {
      const start = corner + j * from.width;
      for (let i = start; i < start + x; i++) if (!Number.isNaN(cells[i])) values[count++] = cells[i];
    }
    out[at] = summarize(values, count, x * y);
  }
}

/**
 * Joins blocks of cells into larger cells: by default their mean, and the mode of classes.
 *
 * @example
 * const raster = makeRaster(makeGrid({ xmin: 0, xmax: 2, ymin: 0, ymax: 2 }, { resolution: 1 }), [{ values: [1, 2, 3, 6] }]);
 * aggregateRaster(raster, { factor: 2 }).layers[0].values[0]; // 3
 */
export function aggregateRaster<R extends RasterLike>(raster: R, options: AggregateRasterOptions): Derived<R> {
  const [x, y] = checkFactor(options.factor);
  const { width, height, cellWidth, cellHeight } = raster.grid;
  const round = options.expand === false ? Math.floor : Math.ceil;
  const grid: Grid = {
    ...raster.grid,
    width: round(width / x),
    height: round(height / y),
    cellWidth: cellWidth * x,
    cellHeight: cellHeight * y,
  };
  if (grid.width * grid.height === 0) {
    throw new SpoorError(
      "invalid-option",
      `A block of ${x} × ${y} cells does not fit into ${width} × ${height}.`,
      "Use a smaller factor, or let the raster expand.",
    );
  }
  const stats = raster.layers.map((layer) => statisticFor(layer, options));
  const summarizers = stats.map((stat) => createSummarizer(stat, options));
  const scratch = createScratch();
  return derive(
    [raster],
    {
      grid,
      layers: raster.layers.map((layer, i) => statisticLayer(layer, stats[i], options)),
      notices: classArithmeticNotices(raster.layers, options.stat),
      byLayer: true,
      tile: { width: Math.ceil(4096 / x), height: Math.ceil(8 / y) },
      needs: (w) => ({ column: w.column * x, row: w.row * y, width: w.width * x, height: w.height * y }),
      kernel(tile) {
        const stat = stats[tile.layer];
        if (stat === "mean" || stat === "sum")
          sumBlocks(tile, stat === "mean" ? x * y : 1, scratch(0, tile.from.width));
        else tile.out[0].fill(Number.NaN);
        gatherBlocks(tile, summarizers[tile.layer], scratch(1, x * y));
      },
    },
    options,
  );
}
