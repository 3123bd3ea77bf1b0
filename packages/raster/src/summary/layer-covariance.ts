import {
  makeTable,
  mergeNotices,
  type ProgressOptions,
  type Raster,
  SpoorError,
  type Table,
  textColumn,
} from "@spoor/core";
import { finish, type Job } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { onlyLayer } from "../blocks/result-layers.js";
import { scan } from "../blocks/scan.js";
import { columnNames } from "../layers/layer-columns.js";

/** Options of `layerCovariance`. */
export interface LayerCovarianceOptions<W extends RasterLike = RasterLike> extends ProgressOptions {
  /** The weight of each cell, such as its `cellArea`. Only the weights' ratios matter. */
  readonly weights?: W;
  /** Correct for the estimated means (the default): without weights, divide by n − 1 instead of n. */
  readonly asSample?: boolean;
}

/** Weighted co-moments of two layers, updated cell by cell so that nothing cancels (West 1979). */
class Pair {
  count = 0;
  weight = 0;
  squaredWeight = 0;
  meanA = 0;
  meanB = 0;
  aa = 0;
  bb = 0;
  ab = 0;

  constructor(
    readonly first: number,
    readonly second: number,
  ) {}

  add(a: Float64Array, b: Float64Array, weights: Float64Array | undefined): void {
    for (let i = 0; i < a.length; i++) {
      const w = weights ? weights[i] : 1;
      if (w < 0) throw new SpoorError("invalid-option", `A weight is ${w}.`, "Give weights of at least 0.");
      if (!(w > 0) || Number.isNaN(a[i]) || Number.isNaN(b[i])) continue;
      this.count++;
      this.weight += w;
      this.squaredWeight += w * w;
      const da = a[i] - this.meanA;
      const db = b[i] - this.meanB;
      const share = w / this.weight;
      this.meanA += share * da;
      this.meanB += share * db;
      this.aa += w * (1 - share) * da * da;
      this.bb += w * (1 - share) * db * db;
      this.ab += w * (1 - share) * da * db;
    }
  }
}

/**
 * The covariance and Pearson correlation of every pair of layers, over the cells that both have: rows of `first`,
 * `second`, `count`, `covariance`, `correlation`, `firstMean` and `secondMean`, in the order of a matrix.
 */
export function layerCovariance<R extends RasterLike, W extends RasterLike = Raster>(
  raster: R,
  options: LayerCovarianceOptions<W> = {},
): Summarized<Table, R, W> {
  const { weights } = options;
  if (weights) onlyLayer(weights, "The raster of weights");
  const names = columnNames(raster, []);
  const inputs = weights ? [raster, weights] : [raster];
  function* job(): Job<Table> {
    const upper = names.map((_, a) => names.slice(a).map((_, k) => new Pair(a, a + k)));
    yield* scan(inputs, options, (cells) => {
      for (const pair of upper.flat()) pair.add(cells[pair.first], cells[pair.second], cells[names.length]);
    });
    const rows = names.flatMap((_, a) => names.map((_, b) => ({ a, b, pair: upper[Math.min(a, b)][Math.abs(a - b)] })));
    const column = (of: (pair: Pair, isTurned: boolean) => number): Float64Array =>
      Float64Array.from(rows, ({ a, b, pair }) => (pair.count > 0 ? of(pair, a > b) : Number.NaN));
    const columns = {
      first: textColumn(rows.map(({ a }) => names[a])),
      second: textColumn(rows.map(({ b }) => names[b])),
      count: Float64Array.from(rows, ({ pair }) => pair.count),
      covariance: column((p) => p.ab / (p.weight - (options.asSample === false ? 0 : p.squaredWeight / p.weight))),
      correlation: column((p) => p.ab / Math.sqrt(p.aa * p.bb)),
      firstMean: column((p, isTurned) => (isTurned ? p.meanB : p.meanA)),
      secondMean: column((p, isTurned) => (isTurned ? p.meanA : p.meanB)),
    };
    return makeTable(columns, { notices: mergeNotices(...inputs.map((input) => input.notices)) });
  }
  return finish(inputs, job());
}
