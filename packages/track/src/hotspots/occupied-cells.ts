import { cellFromXy, type Grid, type Points, pointsExtent, SpoorError, sortedValues } from "@spoor/core";

/** The cells that hold fixes, in reading order. Nothing is kept for the empty ones. */
export interface OccupiedCells {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
  readonly counts: Int32Array;
  /** For each point, the index of its cell here, or −1. */
  readonly cellOf: Int32Array;
}

/** Longitudes in a range that starts after their widest gap, so that a track across the date line is in one piece. */
export function unwrapLongitudes(x: Float64Array): Float64Array {
  const sorted = sortedValues(x);
  let start = sorted[0];
  let widest = 360 - (sorted[sorted.length - 1] - start);
  for (let i = 1; i < sorted.length; i++)
    if (sorted[i] - sorted[i - 1] > widest) [start, widest] = [sorted[i], sorted[i] - sorted[i - 1]];
  return start === sorted[0] ? x : x.map((lon) => (lon < start ? lon + 360 : lon));
}

/** A grid that is anchored at the points' least x and greatest y, and holds them all. */
export function anchoredGrid(points: Points, resolution: number, crs: Grid["crs"]): Grid {
  const { xmin, xmax, ymin, ymax } = pointsExtent(points);
  const [width, height] = [xmax - xmin, ymax - ymin].map((span) => Math.max(0, Math.floor(span / resolution)) + 1);
  if (width * height > Number.MAX_SAFE_INTEGER)
    throw new SpoorError("too-large", `Cells of ${resolution} are too many to number.`, "Choose a coarser resolution.");
  return { width, height, xmin, ymax, cellWidth: resolution, cellHeight: resolution, crs };
}

export function occupiedCells({ x, y }: Points, grid: Grid): OccupiedCells {
  const numbers = x.map((u, i) => cellFromXy(grid, u, y[i]));
  const cells = numbers
    .slice()
    .sort()
    .filter((cell, i, sorted) => cell >= 0 && (i === 0 || cell !== sorted[i - 1]));
  const counts = new Int32Array(cells.length);
  const cellOf = Int32Array.from(numbers, (cell) => (cell < 0 ? -1 : lowerBound(cells, 0, cells.length, cell)));
  for (const index of cellOf) if (index >= 0) counts[index]++;
  const columns = cells.map((cell) => cell % grid.width);
  return { rows: cells.map((cell, i) => (cell - columns[i]) / grid.width), columns, counts, cellOf };
}

/** The first index from `low` up to `high` whose value is at least `value`. */
function lowerBound(sorted: Float64Array, low: number, high: number, value: number): number {
  let [from, to] = [low, high];
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (sorted[middle] < value) from = middle + 1;
    else to = middle;
  }
  return from;
}

/**
 * Joins the `kept` cells (indices, rising) that lie within `across` columns and `down` rows of each other, by
 * union-find. It gives each cell the index of a representative of its group, or −1 if it is not kept.
 */
export function connectCells(cells: OccupiedCells, kept: Int32Array, across: number, down: number): Int32Array {
  const rows = Float64Array.from(kept, (index) => cells.rows[index]);
  const columns = Float64Array.from(kept, (index) => cells.columns[index]);
  const parent = kept.map((_, i) => i);
  const find = (start: number): number => {
    let i = start;
    while (parent[i] !== i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  };
  const joinIfNear = (i: number, j: number): void => {
    if (Math.abs(columns[i] - columns[j]) <= across) parent[find(i)] = find(j);
  };
  const rowStarts: number[] = [];
  for (let i = 0; i < kept.length; i++) {
    if (i === 0 || rows[i] !== rows[i - 1]) rowStarts.push(i);
    else joinIfNear(i, i - 1);
    // In an earlier row, the cells in reach on one side are joined to each other already, so the nearest stands for all.
    for (let r = rowStarts.length - 2; r >= 0 && rows[i] - rows[rowStarts[r]] <= down; r--) {
      const right = lowerBound(columns, rowStarts[r], rowStarts[r + 1], columns[i]);
      if (right < rowStarts[r + 1]) joinIfNear(i, right);
      if (right > rowStarts[r]) joinIfNear(i, right - 1);
    }
  }
  const groups = new Int32Array(cells.counts.length).fill(-1);
  for (let i = 0; i < kept.length; i++) groups[kept[i]] = kept[find(i)];
  return groups;
}
