import type { Crs } from "../crs/crs.js";
import { transformPoints } from "../crs/transform.js";
import { checkChoice } from "../errors/checks.js";
import { checkpoint, type ProgressOptions } from "../errors/progress.js";
import type { Points } from "../geometry/geometry.js";
import { cellFromXy, type Grid, type Window } from "./grid.js";
import type { Layer, Raster } from "./raster.js";
import { type RasterSource, wholeWindow } from "./raster-source.js";

/** Options of `samplePoints` and `sampleSource`. */
export interface SamplePointsOptions extends ProgressOptions {
  /**
   * "nearest" (the default) or "bilinear". Either way a point is missing if its own cell is; beside a missing cell, the
   * others share its weight. Categorical layers always take the nearest cell.
   */
  readonly method?: "nearest" | "bilinear";
  /** The points' CRS. If it and the raster's are known and differ, the points are moved. */
  readonly crs?: Crs | null;
}

/** Points in a grid's CRS. On a lon/lat grid, longitudes are turned into the grid's own range. */
export function pointsOnGrid(grid: Grid, points: Points, crs: Crs | null | undefined): Points {
  const moved = crs && grid.crs ? transformPoints(points, crs, grid.crs) : points;
  if (!grid.crs?.isLonLat) return moved;
  const wrap = (x: number): number =>
    x >= grid.xmin && x <= grid.xmin + 360 ? x : x - 360 * Math.floor((x - grid.xmin) / 360);
  return { x: moved.x.map(wrap), y: moved.y };
}

function sampleNearest(grid: Grid, window: Window, layer: Layer, { x, y }: Points, out: Float64Array): void {
  const { values, noData = Number.NaN } = layer;
  for (let i = 0; i < out.length; i++) {
    const u = (x[i] - grid.xmin) / grid.cellWidth;
    const v = (grid.ymax - y[i]) / grid.cellHeight;
    if (!(u >= 0 && v >= 0 && u <= grid.width && v <= grid.height)) continue;
    const column = Math.min(Math.floor(u), grid.width - 1) - window.column;
    const value = values[(Math.min(Math.floor(v), grid.height - 1) - window.row) * window.width + column];
    if (value !== noData) out[i] = value;
  }
}

/** Whether a lon/lat grid goes once round the globe. */
const isGlobal = (grid: Grid): boolean =>
  grid.crs?.isLonLat === true && Math.abs(grid.width * grid.cellWidth - 360) < 0.01 * grid.cellWidth;

/** The bilinear mean of those of four cells that are present, or NaN if the nearest is not. */
function partialMean(corners: Float64Array, at: number, s: number, t: number): number {
  let sum = 0;
  let total = 0;
  for (let k = 0; k < 4; k++) {
    const value = corners[at + k];
    const weight = (k & 1 ? s : 1 - s) * (k >> 1 ? t : 1 - t);
    if (Number.isNaN(value)) {
      if (k === (s >= 0.5 ? 1 : 0) + (t >= 0.5 ? 2 : 0)) return Number.NaN;
    } else if (weight > 0) {
      sum += weight * value;
      total += weight;
    }
  }
  return sum / total;
}

/** Points go in batches, so that the reads of their cells stand in one short loop and their cache misses overlap. */
const BATCH = 256;

/** For each point of a batch: its four cells in the window, and its shares of the way across and down between them. */
function locate(
  grid: Grid,
  window: Window,
  { x, y }: Points,
  start: number,
  cells: Int32Array,
  shares: Float64Array,
): void {
  const { width, height, xmin, ymax, cellWidth, cellHeight } = grid;
  const wraps = isGlobal(grid);
  for (let k = 0; k < BATCH && start + k < x.length; k++) {
    const u = (x[start + k] - xmin) / cellWidth;
    const v = (ymax - y[start + k]) / cellHeight;
    if (!(u >= 0 && v >= 0 && u <= width && v <= height)) {
      shares[2 * k] = Number.NaN;
      continue;
    }
    // Beyond the outer cell centres the edge value holds, except across the seam of a global grid.
    const p = u < 0.5 ? (wraps ? u - 0.5 + width : 0) : u - 0.5 > width - 1 && !wraps ? width - 1 : u - 0.5;
    const q = v < 0.5 ? 0 : v - 0.5 > height - 1 ? height - 1 : v - 0.5;
    const column = p < width ? p | 0 : width - 1;
    const row = q | 0;
    const at = (row - window.row) * window.width + column - window.column;
    const right = p === column ? 0 : column === width - 1 ? -column : 1;
    const down = q === row ? 0 : window.width;
    cells[4 * k] = at;
    cells[4 * k + 1] = at + right;
    cells[4 * k + 2] = at + down;
    cells[4 * k + 3] = at + down + right;
    shares[2 * k] = p - column;
    shares[2 * k + 1] = q - row;
  }
}

function gather({ values }: Layer, cells: Int32Array, corners: Float64Array): void {
  for (let k = 0; k < cells.length; k++) corners[k] = values[cells[k]];
}

function blend(corners: Float64Array, shares: Float64Array, start: number, out: Float64Array): void {
  for (let k = 0; k < BATCH && start + k < out.length; k++) {
    const s = shares[2 * k];
    const t = shares[2 * k + 1];
    const top = corners[4 * k] + (corners[4 * k + 1] - corners[4 * k]) * s;
    const value = top + (corners[4 * k + 2] + (corners[4 * k + 3] - corners[4 * k + 2]) * s - top) * t;
    if (!Number.isNaN(s)) out[start + k] = Number.isNaN(value) ? partialMean(corners, 4 * k, s, t) : value;
  }
}

function sampleBilinear(grid: Grid, window: Window, layer: Layer, points: Points, out: Float64Array): void {
  const { noData } = layer;
  const size = Math.min(BATCH, out.length);
  const cells = new Int32Array(4 * size);
  const shares = new Float64Array(2 * size);
  const corners = new Float64Array(4 * size);
  for (let start = 0; start < out.length; start += BATCH) {
    locate(grid, window, points, start, cells, shares);
    gather(layer, cells, corners);
    if (noData !== undefined)
      for (let k = 0; k < corners.length; k++) if (corners[k] === noData) corners[k] = Number.NaN;
    blend(corners, shares, start, out);
  }
}

function sampleBlock(grid: Grid, window: Window, layer: Layer, points: Points, method: string): Float64Array {
  const out = new Float64Array(points.x.length).fill(Number.NaN);
  (method === "bilinear" && !layer.categories ? sampleBilinear : sampleNearest)(grid, window, layer, points, out);
  return out;
}

const methodOf = (options: SamplePointsOptions): string =>
  checkChoice("method", options.method ?? "nearest", ["nearest", "bilinear"]);

/** The values at points: one array per layer, with NaN outside the map and in missing cells. */
export function samplePoints(raster: Raster, points: Points, options: SamplePointsOptions = {}): Float64Array[] {
  const { grid } = raster;
  const onGrid = pointsOnGrid(grid, points, options.crs);
  return raster.layers.map((layer) => sampleBlock(grid, wholeWindow(grid), layer, onGrid, methodOf(options)));
}

/** The same as `samplePoints`, for a source. It reads only the blocks that the points touch, one at a time. */
export async function sampleSource(
  source: Raster | RasterSource,
  points: Points,
  options: SamplePointsOptions = {},
): Promise<Float64Array[]> {
  if (source.kind === "raster") return samplePoints(source, points, options);
  const { grid, blockSize = { width: 512, height: 512 } } = source;
  const method = methodOf(options);
  const { x, y } = pointsOnGrid(grid, points, options.crs);
  const blocksAcross = Math.ceil(grid.width / blockSize.width);
  const hasSeam = method === "bilinear" && isGlobal(grid);
  const byBlock = new Map<number, number[]>();
  for (let i = 0; i < x.length; i++) {
    const cell = cellFromXy(grid, x[i], y[i]);
    if (cell < 0) continue;
    const row = Math.floor(cell / grid.width);
    const column = cell % grid.width;
    // A point at the seam needs both ends of its rows, so each such row is a block of its own, numbered below 0.
    const block =
      hasSeam && (column === 0 || column === grid.width - 1)
        ? -1 - row
        : Math.floor(row / blockSize.height) * blocksAcross + Math.floor(column / blockSize.width);
    const members = byBlock.get(block);
    if (members) members.push(i);
    else byBlock.set(block, [i]);
  }
  const results = source.layers.map(() => new Float64Array(x.length).fill(Number.NaN));
  const blocks = [...byBlock].sort((a, b) => a[0] - b[0]);
  for (const [done, [key, members]] of blocks.entries()) {
    checkpoint(options, done, blocks.length);
    const part = { x: new Float64Array(members.length), y: new Float64Array(members.length) };
    for (let k = 0; k < members.length; k++) {
      part.x[k] = x[members[k]];
      part.y[k] = y[members[k]];
    }
    const around = windowAround(grid, part, method === "bilinear" ? 0.5 : 0);
    const window = key < 0 ? { ...around, column: 0, width: grid.width } : around;
    const block = await source.read(window, { signal: options.signal });
    for (const [index, layer] of block.layers.entries()) {
      const values = sampleBlock(grid, window, layer, part, method);
      for (let k = 0; k < members.length; k++) results[index][members[k]] = values[k];
    }
  }
  checkpoint(options, 1, 1);
  return results;
}

function windowAround(grid: Grid, points: Points, margin: number): Window {
  const span = (positions: Float64Array, size: number): [number, number] => {
    const first = Math.floor(positions.reduce((a, b) => Math.min(a, b)) - margin);
    const last = Math.floor(positions.reduce((a, b) => Math.max(a, b)) + margin);
    const start = Math.min(Math.max(first, 0), size - 1);
    return [start, Math.min(last, size - 1) - start + 1];
  };
  const [column, width] = span(
    points.x.map((x) => (x - grid.xmin) / grid.cellWidth),
    grid.width,
  );
  const [row, height] = span(
    points.y.map((y) => (grid.ymax - y) / grid.cellHeight),
    grid.height,
  );
  return { column, row, width, height };
}
