import type { Grid } from "../raster/grid.js";
import type { MultiPolygon, Position } from "./geometry.js";
import { assemblePolygons } from "./rings.js";

/** The columns whose value is on the other side of a level than the one before. Beyond both ends all is lower. */
function passes(values: ArrayLike<number>, start: number, width: number, level: number): number[] {
  const columns: number[] = [];
  let isHigh = false;
  for (let column = 0; column < width; column++) {
    if (values[start + column] >= level === isHigh) continue;
    isHigh = !isHigh;
    columns.push(column);
  }
  if (isHigh) columns.push(width);
  return columns;
}

/**
 * Marching squares over cell centres, with the higher side on the left. The lattice has a margin of missing values. With
 * `close`, a missing value counts as lower and the line passes half way to it. Without, a square that lacks one corner
 * is the triangle of the other three, and lines stop there.
 */
function trace(grid: Grid, values: ArrayLike<number>, level: number, close: boolean): Position[][] {
  const { width, height } = grid;
  const stride = width + 2;
  const valueAt = (node: number): number => {
    const row = Math.floor(node / stride) - 1;
    const column = (node % stride) - 1;
    return row < 0 || column < 0 || row >= height || column >= width ? Number.NaN : values[row * width + column];
  };
  // Edges 4n to 4n + 3 run from node n: right, down, down and right, and down and left.
  const steps = [1, stride, stride + 1, stride - 1];
  const next = new Map<number, number>();
  const link = (node: number): void => {
    const corners = [valueAt(node + stride), valueAt(node + stride + 1), valueAt(node + 1), valueAt(node)];
    const mean = (corners[0] + corners[1] + corners[2] + corners[3]) / 4;
    const edges = [4 * (node + stride), 4 * (node + 1) + 1, 4 * node, 4 * node + 1];
    const isIn = (k: number): boolean => corners[k & 3] >= level;
    if (!close && Number.isNaN(mean)) {
      const gap = corners.findIndex(Number.isNaN);
      if (gap !== corners.findLastIndex(Number.isNaN)) return;
      // The gap takes the side of the corner after it, so the edge that leads to it stands for the diagonal.
      corners[gap] = corners[(gap + 1) & 3];
      edges[(gap + 3) & 3] = gap % 2 === 0 ? 4 * node + 2 : 4 * (node + 1) + 3;
    }
    // At a saddle the mean decides whether the high corners join.
    const turn = mean >= level ? 1 : 3;
    for (let k = 0; k < 4; k++) {
      if (!isIn(k) || isIn(k + 1)) continue;
      let end = k + turn;
      while (isIn(end) || !isIn(end + 1)) end += turn;
      next.set(edges[k], edges[end & 3]);
    }
  };
  // The columns of a row at which the values pass the level. Only the squares near those can hold a line.
  let above: number[] = [];
  for (let row = 0; row <= height; row++) {
    const below = row < height ? passes(values, row * width, width, level) : [];
    const both = [...above, ...below].sort((a, b) => a - b);
    for (let k = 0, done = -1; k < both.length; k += 2) {
      for (let column = Math.max(done + 1, both[k]); column <= both[k + 1]; column++) link(row * stride + column);
      done = both[k + 1];
    }
    above = below;
  }
  const position = (edge: number): Position => {
    const node = Math.floor(edge / 4);
    const way = edge % 4;
    const from = valueAt(node);
    const ratio = (level - from) / (valueAt(node + steps[way]) - from);
    const share = Number.isNaN(ratio) ? 0.5 : ratio;
    const column = (node % stride) - 0.5 + (way === 1 ? 0 : way === 3 ? -share : share);
    const row = Math.floor(node / stride) - 0.5 + (way === 0 ? 0 : share);
    return [grid.xmin + column * grid.cellWidth, grid.ymax - row * grid.cellHeight];
  };
  const ends = new Set(next.values());
  const starts = [...next.keys()];
  const lines: Position[][] = [];
  for (const start of [...starts.filter((edge) => !ends.has(edge)), ...starts]) {
    if (!next.has(start)) continue;
    const line = [position(start)];
    for (let edge = start, to = next.get(edge); to !== undefined; edge = to, to = next.get(edge)) {
      next.delete(edge);
      line.push(position(to));
    }
    lines.push(line);
  }
  return lines;
}

/** The lines along which a layer's values, interpolated between cell centres, equal a level. NaN cells break them. */
export function contourLines(grid: Grid, values: ArrayLike<number>, level: number): Position[][] {
  return trace(grid, values, level, false);
}

/** The polygons, with their holes, in which a layer's values reach a level. They close along the edge and NaN cells. */
export function contourPolygons(grid: Grid, values: ArrayLike<number>, level: number): MultiPolygon {
  return assemblePolygons(trace(grid, values, level, true));
}
