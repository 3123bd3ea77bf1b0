import { distanceIn, type Grid, type Position } from "@spoor/core";
import { wrapsAround } from "../blocks/windows.js";

/** Visits a cell, with the shares of the segment, from 0 to 1, at which it is entered and left. */
export type CellVisitor = (cell: number, enter: number, leave: number) => void;

/** Walks a segment, in units of cells, through the grid (Amanatides and Woo 1987). */
function walk({ width, height }: Grid, u: number, v: number, du: number, dv: number, visit: CellVisitor): void {
  if ((du === 0 && (u < 0 || u > width)) || (dv === 0 && (v < 0 || v > height))) return;
  let t = 0;
  let end = 1;
  if (du !== 0) {
    t = Math.max(t, ((du > 0 ? 0 : width) - u) / du);
    end = Math.min(end, ((du > 0 ? width : 0) - u) / du);
  }
  if (dv !== 0) {
    t = Math.max(t, ((dv > 0 ? 0 : height) - v) / dv);
    end = Math.min(end, ((dv > 0 ? height : 0) - v) / dv);
  }
  let column = Math.max(0, Math.min(width - 1, Math.floor(u + t * du)));
  let row = Math.max(0, Math.min(height - 1, Math.floor(v + t * dv)));
  while (t < end && column >= 0 && column < width && row >= 0 && row < height) {
    const nextColumn = du === 0 ? Infinity : (column + (du > 0 ? 1 : 0) - u) / du;
    const nextRow = dv === 0 ? Infinity : (row + (dv > 0 ? 1 : 0) - v) / dv;
    const leave = Math.min(nextColumn, nextRow, end);
    // A cell that is only touched at a corner is not crossed.
    if (leave - t > 1e-12) {
      visit(row * width + column, t, leave);
      t = leave;
    }
    if (leave === end) return;
    if (nextColumn <= nextRow) column += du > 0 ? 1 : -1;
    else row += dv > 0 ? 1 : -1;
  }
}

/**
 * Visits in order the cells that a segment crosses, and allocates nothing. The ends are in the grid's CRS, and the line
 * is straight in it; on lon/lat it takes the short way round. A segment of no length visits its cell, from 0 to 1.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 4, ymin: 0, ymax: 1 }, { resolution: 1 });
 * const shares = [];
 * traceSegment(grid, 0.5, 0.5, 2.5, 0.5, (cell, enter, leave) => shares.push(leave - enter)); // 0.25, 0.5, 0.25
 */
export function traceSegment(grid: Grid, x1: number, y1: number, x2: number, y2: number, visit: CellVisitor): void {
  if (!Number.isFinite(x1 + y1 + x2 + y2)) return;
  const v = (grid.ymax - y1) / grid.cellHeight;
  const dv = (y1 - y2) / grid.cellHeight;
  if (!grid.crs?.isLonLat) {
    walk(grid, (x1 - grid.xmin) / grid.cellWidth, v, (x2 - x1) / grid.cellWidth, dv, visit);
    return;
  }
  const dx = Math.abs(x2 - x1) > 180 ? x2 - x1 - 360 * Math.round((x2 - x1) / 360) : x2 - x1;
  const east = x1 - grid.xmin - 360 * Math.floor((x1 - grid.xmin) / 360);
  walk(grid, east / grid.cellWidth, v, dx / grid.cellWidth, dv, visit);
  if (east + dx < 0 || east + dx > 360) {
    const turn = wrapsAround(grid) ? grid.width : 360 / grid.cellWidth;
    walk(grid, east / grid.cellWidth - Math.sign(dx) * turn, v, dx / grid.cellWidth, dv, visit);
  }
}

/**
 * The cells that a line crosses, in order, with the metres that it runs in each. A cell that it comes back to appears
 * again. The positions are in the grid's CRS.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 90, ymin: 0, ymax: 30 }, { resolution: 30 });
 * lineCells(grid, [[10, 15], [70, 15]]).lengths; // 20, 30, 10
 */
export function lineCells(
  grid: Grid,
  line: readonly Position[],
): { readonly cells: Float64Array; readonly lengths: Float64Array } {
  const cells: number[] = [];
  const lengths: number[] = [];
  const distance = distanceIn(grid.crs);
  for (let i = 1; i < line.length; i++) {
    const [x, y] = line[i - 1];
    const [x2, y2] = line[i];
    const dx = x2 - x - (grid.crs?.isLonLat && Math.abs(x2 - x) > 180 ? 360 * Math.round((x2 - x) / 360) : 0);
    traceSegment(grid, x, y, x2, y2, (cell, enter, leave) => {
      const length = distance(x + enter * dx, y + enter * (y2 - y), x + leave * dx, y + leave * (y2 - y));
      if (cells.at(-1) === cell) lengths[lengths.length - 1] += length;
      else {
        cells.push(cell);
        lengths.push(length);
      }
    });
  }
  return { cells: Float64Array.from(cells), lengths: Float64Array.from(lengths) };
}
