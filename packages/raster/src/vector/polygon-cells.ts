import {
  checkCellCount,
  type Geometry,
  type Grid,
  polygonsOf,
  type Ring,
  ringArea,
  type Window,
  wholeWindow,
} from "@spoor/core";
import { intersectWindows } from "../blocks/windows.js";

/** Polygons in units of cells. */
export interface Outline {
  /** Four numbers per edge: column and row of its start, then of its end. Holes run against their outer rings. */
  readonly edges: Float64Array;
  /** The cells that it can touch; null if it lies beside the grid. */
  readonly window: Window | null;
}

/** A lon/lat ring without jumps at the date line. One that goes round a pole is closed over that pole. */
function unwrapRing(ring: Ring): Ring {
  let turns = 0;
  const unwrapped = ring.map(([x, y], i): readonly [number, number] => {
    const step = i > 0 ? x - ring[i - 1][0] : 0;
    // A long edge along a parallel that ends on the date line is a box's side, as in a map of the whole world.
    const isSide =
      i > 0 &&
      y === ring[i - 1][1] &&
      (Math.abs(x) === 180 || Math.abs(ring[i - 1][0]) === 180 || Math.abs(step) === 360);
    if (Math.abs(step) > 180 && !isSide) turns -= Math.round(step / 360);
    return [x + 360 * turns, y];
  });
  if (turns === 0) return unwrapped;
  const pole = ring.reduce((sum, [, y]) => sum + y, 0) > 0 ? 90 : -90;
  return [...unwrapped, [ring[0][0] + 360 * turns, pole], [ring[0][0], pole], ring[0]];
}

export function outlineOf(grid: Grid, geometry: Geometry): Outline {
  const edges: number[] = [];
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  const isLonLat = grid.crs?.isLonLat;
  for (const [index, given] of polygonsOf(geometry).flatMap((rings) => [...rings.entries()])) {
    const unwrapped = isLonLat ? unwrapRing(given) : given;
    const ring = ringArea(unwrapped) > 0 === (index === 0) ? unwrapped : unwrapped.toReversed();
    const v = ring.map(([, y]) => (grid.ymax - y) / grid.cellHeight);
    for (const shift of isLonLat ? [-360, 0, 360] : [0]) {
      const u = ring.map(([x]) => (x + shift - grid.xmin) / grid.cellWidth);
      if (u.every((value) => value <= 0) || u.every((value) => value >= grid.width)) continue;
      for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
        if (v[j] !== v[i]) edges.push(u[j], v[j], u[i], v[i]);
        left = Math.min(left, u[i]);
        right = Math.max(right, u[i]);
        top = Math.min(top, v[i]);
        bottom = Math.max(bottom, v[i]);
      }
    }
  }
  const [column, row] = [Math.floor(left), Math.floor(top)];
  const box = { column, row, width: Math.ceil(right) - column, height: Math.ceil(bottom) - row };
  return {
    edges: Float64Array.from(edges),
    window: edges.length > 0 ? intersectWindows(box, wholeWindow(grid)) : null,
  };
}

/** Adds to one row the area right of a piece of edge that spans `rise` rows between columns a and b, as differences. */
function addArea(steps: Float64Array, start: number, width: number, a: number, b: number, rise: number): void {
  const left = Math.min(a, b);
  const right = Math.max(a, b);
  if (right <= 0) {
    steps[start] += rise;
    return;
  }
  if (left < 0) steps[start] += (rise * -left) / (right - left);
  for (let column = Math.max(0, Math.floor(left)); column < width && column <= right; column++) {
    const from = Math.max(left, column);
    const to = Math.min(right, column + 1);
    const part = right > left ? (rise * (to - from)) / (right - left) : rise;
    const inside = part * (column + 1 - (from + to) / 2);
    steps[start + column] += inside;
    if (column + 1 < width) steps[start + column + 1] += part - inside;
  }
}

/**
 * Fills a window with 1 where the polygons hold the cell's centre, or with the exact share of the cell that they cover.
 * Each edge leaves its mark as a difference along the row, and a running sum turns the marks into the winding number.
 * A centre on a border goes to the polygon right of and below it, so neighbours never share a cell.
 */
export function fillOutline({ edges }: Outline, window: Window, cover: boolean, out: Float64Array): Float64Array {
  const { column, row, width, height } = window;
  out.fill(0);
  for (let k = 0; k < edges.length; k += 4) {
    const isDown = edges[k + 3] > edges[k + 1];
    const u = edges[isDown ? k : k + 2];
    const top = edges[isDown ? k + 1 : k + 3];
    const bottom = edges[isDown ? k + 3 : k + 1];
    const slope = (edges[isDown ? k + 2 : k] - u) / (bottom - top);
    const sign = isDown ? 1 : -1;
    const end = Math.min(row + height, Math.ceil(cover ? bottom : bottom - 0.5));
    for (let r = Math.max(row, cover ? Math.floor(top) : Math.ceil(top - 0.5)); r < end; r++) {
      const start = (r - row) * width;
      if (cover) {
        const from = Math.max(top, r);
        const to = Math.min(bottom, r + 1);
        addArea(
          out,
          start,
          width,
          u + (from - top) * slope - column,
          u + (to - top) * slope - column,
          sign * (to - from),
        );
      } else {
        const first = Math.max(0, Math.ceil(u + (r + 0.5 - top) * slope - 0.5) - column);
        if (first < width) out[start + first] += sign;
      }
    }
  }
  for (let start = 0; start < out.length; start += width) {
    let winding = 0;
    for (let i = start; i < start + width; i++) {
      winding += out[i];
      const share = Math.abs(winding);
      out[i] = share < 1e-10 ? 0 : share > 1 - 1e-10 ? 1 : share;
    }
  }
  return out;
}

/**
 * The cells whose centres lie in polygons, in rising order. With `cover` it is every cell that they overlap, and
 * `weights` holds the exact share covered. The polygons are in the grid's CRS.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 2, ymin: 0, ymax: 1 }, { resolution: 1 });
 * polygonCells(grid, { type: "Polygon", coordinates: [[[0, 0], [2, 0], [0, 1], [0, 0]]] }, { cover: true }).weights; // 0.75, 0.25
 */
export function polygonCells(
  grid: Grid,
  geometry: Geometry,
  options: { readonly cover?: boolean } = {},
): { readonly cells: Float64Array; readonly weights: Float64Array } {
  const outline = outlineOf(grid, geometry);
  const { window } = outline;
  if (!window) return { cells: new Float64Array(0), weights: new Float64Array(0) };
  checkCellCount(window);
  const shares = fillOutline(outline, window, options.cover === true, new Float64Array(window.width * window.height));
  const weights = shares.filter((share) => share > 0);
  const cells = new Float64Array(weights.length);
  for (let i = 0, count = 0; i < shares.length; i++) {
    if (shares[i] > 0)
      cells[count++] = (window.row + Math.floor(i / window.width)) * grid.width + window.column + (i % window.width);
  }
  return { cells, weights };
}
