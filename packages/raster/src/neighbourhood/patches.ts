import { checkChoice, checkpoint, type Grid, type Layer, type ProgressOptions } from "@spoor/core";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { computedLayer } from "../blocks/result-layers.js";
import { deriveWholeMap, rowReader } from "../blocks/whole-map.js";
import { wrapsAround } from "../blocks/windows.js";

/** Options of `patches`. */
export interface PatchesOptions extends ProgressOptions {
  /** 8 (the default) joins cells that touch at a corner, and 4 only those that share a side. */
  readonly directions?: 4 | 8;
  /** Join only cells of equal value. */
  readonly byClass?: boolean;
  /** Let cells of 0 form patches too. By default they are background, as missing cells are. */
  readonly includeZero?: boolean;
}

/** The stretches of one row: where each starts and ends, its value, and its number among all runs. */
class Runs {
  count = 0;
  first = 0;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly values: Float64Array;

  constructor(width: number) {
    this.starts = new Int32Array(width);
    this.ends = new Int32Array(width);
    this.values = new Float64Array(width);
  }

  find(cells: Float64Array, byClass: boolean, includeZero: boolean): void {
    const background = includeZero ? Number.NaN : 0;
    let count = 0;
    for (let i = 0; i < cells.length; ) {
      const value = cells[i++];
      if (value === background || Number.isNaN(value)) continue;
      this.starts[count] = i - 1;
      if (byClass) while (i < cells.length && cells[i] === value) i++;
      else while (i < cells.length && cells[i] !== background && !Number.isNaN(cells[i])) i++;
      this.ends[count] = i;
      this.values[count++] = byClass ? value : 1;
    }
    this.count = count;
  }
}

/** Numbers connected cells from 1, in the order of their first cells, by union-find over the runs of each row. */
export function labelPatches(grid: Grid, layer: Layer, wraps: boolean, options: PatchesOptions): Int32Array {
  const { width, height } = grid;
  const reach = options.directions === 4 ? 0 : 1;
  const labels = new Int32Array(width * height);
  let parents = new Int32Array(4 * width + 1);
  const root = (run: number): number => {
    let at = run;
    while (parents[at] !== at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  };
  const join = (a: Runs, i: number, b: Runs, j: number): void => {
    if (a.values[i] !== b.values[j]) return;
    const p = root(a.first + i);
    const q = root(b.first + j);
    parents[Math.max(p, q)] = Math.min(p, q);
  };
  const joinRound = (west: Runs, east: Runs): void => {
    if (west.count > 0 && east.count > 0 && west.starts[0] === 0 && east.ends[east.count - 1] === width)
      join(west, 0, east, east.count - 1);
  };
  const read = rowReader(grid, layer);
  let [above, runs] = [new Runs(width), new Runs(width)];
  let total = 1;
  for (let row = 0; row < height; row++) {
    if (row % 256 === 0) checkpoint(options, row, height);
    runs.find(read(row), options.byClass === true, options.includeZero === true);
    runs.first = total;
    total += runs.count;
    if (total > parents.length) {
      const grown = new Int32Array(2 * total);
      grown.set(parents);
      parents = grown;
    }
    for (let i = 0, j = 0; i < runs.count; i++) {
      parents[runs.first + i] = runs.first + i;
      for (let at = row * width + runs.starts[i]; at < row * width + runs.ends[i]; at++) labels[at] = runs.first + i;
      while (j < above.count && above.ends[j] + reach <= runs.starts[i]) j++;
      for (let k = j; k < above.count && above.starts[k] < runs.ends[i] + reach; k++) join(runs, i, above, k);
    }
    if (wraps) joinRound(runs, runs);
    if (wraps && reach) {
      joinRound(runs, above);
      joinRound(above, runs);
    }
    [above, runs] = [runs, above];
  }
  // A parent always comes before its child, so one pass in order turns parents into final numbers.
  for (let run = 1, count = 0; run < total; run++)
    parents[run] = parents[run] === run ? ++count : parents[parents[run]];
  for (let i = 0; i < labels.length; i++) if (labels[i] !== 0) labels[i] = parents[labels[i]];
  checkpoint(options, 1, 1);
  return labels;
}

/**
 * Numbers each patch of connected cells from 1. Missing cells and zeros are background, and come out missing. A global
 * grid wraps. It needs the whole map in memory, up to `MAX_WHOLE_MAP_CELLS`.
 *
 * @example
 * const forest = makeRaster(makeGrid({ xmin: 0, xmax: 4, ymin: 0, ymax: 1 }, { resolution: 1 }), [{ values: [1, 1, 0, 1] }]);
 * floatValues(patches(forest).layers[0]); // 1, 1, NaN, 2
 */
export function patches<R extends RasterLike>(raster: R, options: PatchesOptions = {}): Derived<R> {
  checkChoice("directions", options.directions ?? 8, [4, 8]);
  return deriveWholeMap(raster, {
    purpose: "Finding patches",
    layers: raster.layers.map((layer) => ({ ...computedLayer(layer), dataType: "int32", noData: 0, categories: [] })),
    compute: (layer) => labelPatches(raster.grid, layer, wrapsAround(raster.grid), options),
  });
}
