import {
  checkChoice,
  checkNumber,
  createRandom,
  type Extent,
  type Notice,
  type ProgressOptions,
  type Table,
  type Window,
  wholeWindow,
  withNotices,
} from "@spoor/core";
import { finish, type Job } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { scan } from "../blocks/scan.js";
import { extentWindow, overlapWindow } from "../grid/extent-window.js";
import { cellTable } from "../vector/raster-to-table.js";
import { checkListLength } from "./find-cells.js";
import { Tally } from "./tally.js";

/** Options of `sampleCells`. */
export interface SampleCellsOptions extends ProgressOptions {
  /** The number of cells: in all, or from each class if stratified. A regular sample has at most so many. */
  readonly size: number;
  /** "random" (the default, without replacement), "regular", or "stratified" by the values of the first layer. */
  readonly method?: "random" | "regular" | "stratified";
  /** Draw only cells that every layer has: the default, except for a regular sample. */
  readonly skipMissing?: boolean;
  readonly extent?: Extent;
  readonly seed?: number;
}

/** The last step of MurmurHash3. */
function mix(value: number): number {
  let hash = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** The cells with the lowest lots so far, and the lot above which no more are needed. */
interface Draw {
  cells: { cell: number; lot: number }[];
  limit: number;
}

function keepLowest(draw: Draw, size: number): void {
  draw.cells = draw.cells.sort((a, b) => a.lot - b.lot || a.cell - b.cell).slice(0, size);
  if (draw.cells.length === size) draw.limit = draw.cells[size - 1].lot;
}

/** Each cell's lot is a hash of the seed and its place, so the sample does not depend on the order of the tiles. */
function* drawLots(
  raster: RasterLike,
  window: Window,
  size: number,
  isStratified: boolean,
  options: SampleCellsOptions,
): Job<Draw[]> {
  const random = createRandom(options.seed ?? 1, "cells");
  const [a, b] = [random.integer(2 ** 31), random.integer(2 ** 31)];
  const tally = new Tally((): Draw => ({ cells: [], limit: Infinity }));
  yield* scan([raster], { ...options, window }, (cells, { column, row, width, height }) => {
    const required = options.skipMissing === false ? [] : cells;
    const strata = [isStratified ? cells[0] : new Float64Array(width * height)];
    for (let j = 0; j < height; j++) {
      const [p, q] = [mix(row + j + a), mix((row + j) ^ b)];
      tally.eachRun(strata, j * width, (j + 1) * width, (draw, from, to) => {
        for (let i = from; i < to; i++) {
          const x = column + i - j * width;
          const lot = mix(mix(x + p) ^ q);
          if (lot > draw.limit || required.some((values) => Number.isNaN(values[i]))) continue;
          if (draw.cells.push({ cell: (row + j) * raster.grid.width + x, lot }) > 2 * size) keepLowest(draw, size);
        }
      });
    }
  });
  const draws = tally
    .sorted()
    .map(({ entry }) => entry)
    .filter((draw) => !isStratified || draw.cells.length > 0);
  for (const draw of draws) keepLowest(draw, size);
  return draws;
}

function regularCells(gridWidth: number, { column, row, width, height }: Window, size: number): number[] {
  const across = Math.max(1, Math.min(width, size, Math.floor(Math.sqrt((size * width) / height))));
  const down = Math.min(height, Math.floor(size / across));
  return Array.from({ length: across * down }, (_, k) => {
    const j = Math.floor(((Math.floor(k / across) + 0.5) * height) / down);
    return (row + j) * gridWidth + column + Math.floor((((k % across) + 0.5) * width) / across);
  });
}

/**
 * A sample of cells, as rows of `cell`, `x`, `y` and the layers, in the order of the cells. Every cell is as likely as
 * any other, whatever its area.
 *
 * @example
 * const raster = makeRaster(makeGrid({ xmin: 0, xmax: 4, ymin: 0, ymax: 1 }, { resolution: 1 }), [{ values: [1, 1, 2, 2] }]);
 * sampleCells(raster, { size: 1, method: "stratified" }).rowCount; // 2
 */
export function sampleCells<R extends RasterLike>(raster: R, options: SampleCellsOptions): Summarized<Table, R> {
  const { grid } = raster;
  const size = checkNumber("size", options.size, { min: 1, integer: true });
  checkListLength(size);
  const method = checkChoice("method", options.method ?? "random", ["random", "regular", "stratified"]);
  const window = options.extent ? overlapWindow(grid, extentWindow(grid, options.extent)) : wholeWindow(grid);
  function* job(): Job<Table> {
    if (method === "regular") {
      return yield* cellTable(
        raster,
        Float64Array.from(regularCells(grid.width, window, size)),
        options,
        options.skipMissing,
      );
    }
    const draws = yield* drawLots(raster, window, size, method === "stratified", options);
    const short = draws.filter((draw) => draw.cells.length < size).length;
    const subject = method === "random" ? "The raster has" : `${short} of ${draws.length} classes have`;
    const notices: Notice[] =
      short > 0
        ? [{ code: "small-sample", message: `${subject} fewer than ${size} cells to draw, so all of them were taken.` }]
        : [];
    const cells = Float64Array.from(draws.flatMap((draw) => draw.cells.map(({ cell }) => cell))).sort();
    return withNotices(yield* cellTable(raster, cells, { signal: options.signal }), notices);
  }
  return finish([raster], job());
}

/** Options of `sampleIndices`. */
export interface SampleIndicesOptions {
  readonly size: number;
  readonly replace?: boolean;
  readonly seed?: number;
}

/** Random whole numbers from 0 to `count` − 1, in time and memory that depend only on the sample's size. */
export function sampleIndices(count: number, options: SampleIndicesOptions): Float64Array {
  checkNumber("count", count, { min: 1, max: Number.MAX_SAFE_INTEGER, integer: true });
  const size = checkNumber("size", options.size, {
    min: 0,
    max: Math.min(options.replace ? Infinity : count, 2 ** 24),
    integer: true,
  });
  const random = createRandom(options.seed ?? 1, "indices");
  const below = (limit: number): number => {
    const bits = random.integer(2 ** 26) * 2 ** 27 + random.integer(2 ** 27);
    return bits < 2 ** 53 - (2 ** 53 % limit) ? bits % limit : below(limit);
  };
  // Fisher and Yates's shuffle, keeping only the entries that it has moved.
  const moved = new Map<number, number>();
  return new Float64Array(size).map((_, i) => {
    if (options.replace) return below(count);
    const j = i + below(count - i);
    const drawn = moved.get(j) ?? j;
    moved.set(j, moved.get(i) ?? i);
    return drawn;
  });
}
