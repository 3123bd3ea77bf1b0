import { checkNumber, formatGrid, SpoorError, sameCrs, type Window, windowGrid } from "@spoor/core";
import { summarizeCells } from "../algebra/summarize-layers.js";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, commonLayer } from "../blocks/result-layers.js";
import { unionWindow } from "../blocks/windows.js";
import { checkSome } from "../layers/stack-layers.js";
import {
  classArithmeticNotices,
  createSummarizer,
  type StatisticOptions,
  statisticLayer,
} from "../summary/statistic.js";

/** Options of `mosaicRasters`. Where rasters overlap, `stat` decides: by default the "first" that has a value. */
export interface MosaicRastersOptions extends Omit<StatisticOptions, "skipMissing">, ComputeOptions {
  /** How far, in cells, the rasters' borders may be out of line: 0.05 by default. */
  readonly tolerance?: number;
}

/** Joins rasters whose cells line up into one that covers them all. */
export function mosaicRasters<R extends RasterLike>(
  rasters: readonly R[],
  options: MosaicRastersOptions = {},
): Derived<R> {
  checkSome(rasters);
  const { stat = "first" } = options;
  const tolerance = checkNumber("tolerance", options.tolerance ?? 0.05, { min: 0, max: 0.5 });
  const [{ grid, layers }] = rasters;
  const places = rasters.map(({ grid: other, layers: own }): Window => {
    const u = (other.xmin - grid.xmin) / grid.cellWidth;
    const v = (grid.ymax - other.ymax) / grid.cellHeight;
    const drift = [
      u - Math.round(u),
      v - Math.round(v),
      other.width * (other.cellWidth / grid.cellWidth - 1),
      other.height * (other.cellHeight / grid.cellHeight - 1),
    ];
    if (drift.some((cells) => Math.abs(cells) > tolerance + 1e-9) || !sameCrs(grid.crs, other.crs)) {
      throw new SpoorError(
        "grid-mismatch",
        `The rasters' cells do not line up: (1) ${formatGrid(grid)}; (2) ${formatGrid(other)}.`,
        "Bring them onto one grid first, with resampleRaster (spoor resample-raster).",
      );
    }
    if (own.length !== layers.length) {
      throw new SpoorError(
        "layer-mismatch",
        `One raster has ${layers.length} layers and another ${own.length}.`,
        "Give each the same layers.",
      );
    }
    return { column: Math.round(u), row: Math.round(v), width: other.width, height: other.height };
  });
  const frame = unionWindow(places);
  const summarize = createSummarizer(stat, { ties: options.ties });
  return derive(
    rasters,
    {
      grid: windowGrid(grid, frame),
      layers: layers.map((_, i) =>
        statisticLayer(commonLayer(rasters.map((raster) => raster.layers[i])), stat, options),
      ),
      notices: classArithmeticNotices(layers, stat),
      byLayer: true,
      needs: (window, i) => ({
        ...window,
        column: window.column + frame.column - places[i].column,
        row: window.row + frame.row - places[i].row,
      }),
      kernel: ({ cells, out }) => summarizeCells(cells, summarize, out[0]),
    },
    options,
  );
}
