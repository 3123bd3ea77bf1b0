import type { Column } from "@spoor/core";
import { makeTable, numberColumn, type ProgressOptions, type Table } from "@spoor/core";
import { finish, type Job } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { scan } from "../blocks/scan.js";
import { layerColumns } from "../layers/layer-columns.js";
import { Moments } from "./moments.js";

/** Options of `rasterStats`. */
export interface RasterStatsOptions extends ProgressOptions {
  /** Divide by n − 1 (the default), or by n if false. */
  readonly asSample?: boolean;
}

export function* layerMoments(raster: RasterLike, options: ProgressOptions): Job<Moments[]> {
  const moments = raster.layers.map(() => new Moments());
  yield* scan([raster], options, (cells) => {
    for (const [layer, values] of cells.entries()) moments[layer].add(values);
  });
  return moments;
}

/**
 * One row per layer: `layer`, `count`, `min`, `max`, `mean`, `sd`, `sum`, `skew`, `rms` and `missing`. Every cell counts
 * the same, also on a lon/lat grid.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 3, ymin: 0, ymax: 1 }, { resolution: 1 });
 * getNumbers(rasterStats(makeRaster(grid, [{ values: [1, 3, null] }])), "mean")[0]; // 2
 */
export function rasterStats<R extends RasterLike>(raster: R, options: RasterStatsOptions = {}): Summarized<Table, R> {
  function* job(): Job<Table> {
    const moments = yield* layerMoments(raster, options);
    const column = (of: (m: Moments) => number): Column =>
      numberColumn(moments.map((m) => (m.count > 0 ? of(m) : null)));
    const sd = (m: Moments): number => Math.sqrt(m.variance(options.asSample));
    const { layer, ...time } = layerColumns(raster, [...moments.keys()]);
    const columns = {
      layer,
      count: numberColumn(moments.map((m) => m.count)),
      min: column((m) => m.min),
      max: column((m) => m.max),
      mean: column((m) => m.mean),
      sd: column(sd),
      sum: column((m) => m.sum),
      skew: column((m) => (sd(m) > 0 ? m.cubes / (m.count * sd(m) ** 3) : Number.NaN)),
      rms: column((m) => Math.sqrt(m.mean ** 2 + m.variance(false))),
      missing: numberColumn(moments.map((m) => raster.grid.width * raster.grid.height - m.count)),
      ...time,
    };
    return makeTable(columns, { notices: raster.notices });
  }
  return finish([raster], job());
}
