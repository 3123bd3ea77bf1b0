import { checkNumber, makeTable, type ProgressOptions, sortedQuantile, type Table } from "@spoor/core";
import { finish, type Job } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { scan } from "../blocks/scan.js";
import { layerColumns } from "../layers/layer-columns.js";
import { layerMoments } from "./raster-stats.js";

const BINS = 4096;

/** The values from `min` to `max` of one layer, among which some order statistics lie. */
interface Bracket {
  readonly layer: number;
  readonly min: number;
  readonly max: number;
  /** How many values lie below it. */
  readonly below: number;
  readonly ranks: readonly number[];
}

/** The count, least and greatest value of each bin. Infinite values have the outermost bins to themselves. */
function addToBins(values: Float64Array, { min, max }: Bracket, bins: Float64Array): void {
  const low = Math.max(min, -Number.MAX_VALUE);
  const high = Math.min(max, Number.MAX_VALUE);
  const shrink = Number.isFinite(high - low) ? 1 : 0.25;
  const span = high * shrink - low * shrink || 1;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(value >= min && value <= max)) continue;
    const at =
      3 * Math.max(0, Math.min(BINS - 1, 1 + Math.floor(((value * shrink - low * shrink) / span) * (BINS - 3))));
    if (bins[at]++ === 0) bins.fill(value, at + 1, at + 3);
    else if (value < bins[at + 1]) bins[at + 1] = value;
    else if (value > bins[at + 2]) bins[at + 2] = value;
  }
}

function narrow(bracket: Bracket, bins: Float64Array): Bracket[] {
  const narrower: Bracket[] = [];
  for (let at = 0, { below } = bracket; at < bins.length; below += bins[at], at += 3) {
    const ranks = bracket.ranks.filter((rank) => rank >= below && rank < below + bins[at]);
    if (ranks.length > 0) narrower.push({ layer: bracket.layer, min: bins[at + 1], max: bins[at + 2], below, ranks });
  }
  return narrower;
}

/** Exact quantiles in constant memory: each pass narrows the bracket around each rank to one bin of its histogram. */
export function* layerQuantiles(
  raster: RasterLike,
  probabilities: readonly number[],
  options: ProgressOptions,
): Job<number[][]> {
  for (const p of probabilities) checkNumber("A probability", p, { min: 0, max: 1 });
  // The number of passes is not known ahead, so each is reported as half of what is left.
  const pass = (index: number): ProgressOptions => ({
    signal: options.signal,
    onProgress: (done) => options.onProgress?.(1 - (2 - done) / 2 ** (index + 1)),
  });
  const moments = yield* layerMoments(raster, pass(0));
  const positions = moments.map(({ count }) => probabilities.map((p) => (count - 1) * p));
  const found = moments.map(
    ({ count, min, max }) =>
      new Map(
        count > 0
          ? [
              [0, min],
              [count - 1, max],
            ]
          : [],
      ),
  );
  let open = moments.flatMap(({ count, min, max }, layer): Bracket[] => {
    const ranks = positions[layer]
      .flatMap((at) => [Math.floor(at), Math.ceil(at)])
      .filter((rank) => rank > 0 && rank < count - 1);
    return ranks.length > 0 ? [{ layer, min, max, below: 0, ranks }] : [];
  });
  for (let index = 1; open.length > 0; index++) {
    const bins = open.map(() => new Float64Array(3 * BINS));
    yield* scan([raster], pass(index), (cells) => {
      for (const [k, bracket] of open.entries()) addToBins(cells[bracket.layer], bracket, bins[k]);
    });
    const next = open.flatMap((bracket, k) => narrow(bracket, bins[k]));
    for (const { layer, min, ranks } of next) for (const rank of ranks) found[layer].set(rank, min);
    open = next.filter(({ min, max }) => min < max);
  }
  options.onProgress?.(1);
  return positions.map((list, layer) =>
    list.map((at) =>
      sortedQuantile(
        [Math.floor(at), Math.ceil(at)].map((rank) => found[layer].get(rank) ?? Number.NaN),
        at - Math.floor(at),
      ),
    ),
  );
}

/** Options of `rasterQuantiles`. */
export interface RasterQuantilesOptions extends ProgressOptions {
  /** 0, 0.25, 0.5, 0.75 and 1 by default. */
  readonly probabilities?: readonly number[];
}

/** Exact quantiles (type 7) of all cells, also of a map larger than memory: rows of `layer`, `probability`, `value`. */
export function rasterQuantiles<R extends RasterLike>(
  raster: R,
  options: RasterQuantilesOptions = {},
): Summarized<Table, R> {
  const { probabilities = [0, 0.25, 0.5, 0.75, 1] } = options;
  function* job(): Job<Table> {
    const values = yield* layerQuantiles(raster, probabilities, options);
    const layers = layerColumns(
      raster,
      values.flatMap((list, layer) => list.map(() => layer)),
    );
    return makeTable(
      { ...layers, probability: values.flatMap(() => probabilities), value: Float64Array.from(values.flat()) },
      { notices: raster.notices },
    );
  }
  return finish([raster], job());
}
