import type { Window } from "@spoor/core";
import type { Scratch } from "../blocks/scratch.js";
import { combineRows, type Join, startRows } from "./combine-rows.js";
import type { Kernel } from "./focal-weights.js";

// Nothing here subtracts, as running sums do. So a sum of zeros is exactly 0, one huge cell spoils only the windows that
// hold it, and each cell is added up in the same order whatever tile it falls in.

/** Joins the cells under a mask. `cells` holds the window with the mask's halo, and no NaN. */
export type WindowJoin = (join: Join, cells: Float64Array, out: Float64Array, window: Window) => void;

/** Above this side, a rectangle is cheaper by prefixes and suffixes. */
const LARGE_SIDE = 15;

/**
 * Joins every `size` consecutive rows in three steps per cell (van Herk 1992): a stretch is a suffix of one group of
 * rows and a prefix of the next. The groups are counted from row 0 of the grid. It writes the result transposed.
 */
function slide(
  join: Join,
  cells: Float64Array,
  width: number,
  first: number,
  size: number,
  out: Float64Array,
  suffixes: Float64Array,
): void {
  const rows = cells.length / width;
  const height = rows - size + 1;
  const isSum = join === "sum";
  const opensGroup = (row: number): boolean => (first + row) % size === 0;
  suffixes.set(cells);
  for (let row = rows - 2; row >= 0; row--) {
    if (!opensGroup(row + 1)) combineRows(join, suffixes, row * width, width, suffixes, [width], row * width);
  }
  const prefix = new Float64Array(width);
  for (let row = 0; row < rows; row++) {
    if (row === 0 || opensGroup(row)) prefix.fill(isSum ? 0 : -Infinity);
    combineRows(join, prefix, 0, width, cells, [0], row * width);
    const top = row - size + 1;
    if (top < 0) continue;
    const isWhole = opensGroup(top);
    for (let i = 0; i < width; i++) {
      const suffix = suffixes[top * width + i];
      out[i * height + top] = isWhole ? suffix : isSum ? suffix + prefix[i] : Math.max(suffix, prefix[i]);
    }
  }
}

function rectangleJoin({ haloX, haloY }: Kernel, scratch: Scratch): WindowJoin {
  return (join, cells, out, { column, row, width, height }) => {
    const stride = width + 2 * haloX;
    const columns = scratch(0, stride * height);
    slide(join, cells, stride, row - haloY, 2 * haloY + 1, columns, scratch(1, cells.length));
    slide(join, columns, height, column - haloX, 2 * haloX + 1, out, scratch(1, columns.length));
  };
}

interface Run {
  readonly top: number;
  readonly bottom: number;
  readonly columns: number[];
}

/** The mask as vertical runs, shortest first, each with the columns that have it. */
function verticalRuns({ weights, haloX, haloY }: Kernel): Run[] {
  const [width, height] = [2 * haloX + 1, 2 * haloY + 1];
  const runs = new Map<number, Run>();
  for (let column = 0; column < width; column++) {
    for (let top = 0; top < height; top++) {
      if (weights[top * width + column] === 0) continue;
      let bottom = top + 1;
      while (bottom < height && weights[bottom * width + column] !== 0) bottom++;
      const run = runs.get(top * (height + 1) + bottom) ?? { top, bottom, columns: [] };
      run.columns.push(column);
      runs.set(top * (height + 1) + bottom, run);
      top = bottom;
    }
  }
  return [...runs.values()].sort((a, b) => a.bottom - a.top - (b.bottom - b.top));
}

/** Each run's column totals grow from those of the run before, so a disc costs its diameter, not its area. */
function maskJoin(kernel: Kernel, scratch: Scratch): WindowJoin {
  const runs = verticalRuns(kernel);
  return (join, cells, out, { width, height }) => {
    const stride = width + 2 * kernel.haloX;
    const steps = runs.map(({ top, bottom, columns }, k) => {
      const last = runs[k - 1];
      const grows = k > 0 && last.top >= top && last.bottom <= bottom;
      const rows: number[] = [];
      for (let row = top; row < bottom; row++)
        if (!grows || row < last.top || row >= last.bottom) rows.push(row * stride);
      return { down: grows ? combineRows : startRows, across: k > 0 ? combineRows : startRows, rows, columns };
    });
    const totals = scratch(0, stride);
    for (let row = 0; row < height; row++) {
      for (const { down, across, rows, columns } of steps) {
        down(join, totals, 0, stride, cells, rows, row * stride);
        across(join, out, row * width, width, totals, columns, 0);
      }
    }
  };
}

/** The join over the cells whose weight is not 0. */
export function createWindowJoin(kernel: Kernel, scratch: Scratch): WindowJoin {
  const isLarge = kernel.haloX + kernel.haloY >= LARGE_SIDE && !kernel.weights.includes(0);
  return (isLarge ? rectangleJoin : maskJoin)(kernel, scratch);
}
