import type { Grid, Window } from "@spoor/core";
import type { RasterLike } from "./raster-like.js";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Whether a lon/lat grid goes once round the globe, so that its first and last columns are neighbours. */
export function wrapsAround(grid: Grid): boolean {
  return grid.crs?.isLonLat === true && Math.abs(grid.width * grid.cellWidth - 360) < 0.01 * grid.cellWidth;
}

export function growWindow({ column, row, width, height }: Window, x: number, y: number = x): Window {
  return { column: column - x, row: row - y, width: width + 2 * x, height: height + 2 * y };
}

export function intersectWindows(a: Window, b: Window): Window | null {
  const column = Math.max(a.column, b.column);
  const row = Math.max(a.row, b.row);
  const width = Math.min(a.column + a.width, b.column + b.width) - column;
  const height = Math.min(a.row + a.height, b.row + b.height) - row;
  return width > 0 && height > 0 ? { column, row, width, height } : null;
}

/** Cuts a window, row by row, along the lines of a lattice that starts at the grid's corner, as a file's tiles do. */
export function splitWindow(window: Window, size: Size): Window[] {
  const cuts = (start: number, length: number, side: number): [number, number][] => {
    if (length <= side) return [[start, length]];
    const parts: [number, number][] = [];
    for (let at = start; at < start + length; ) {
      const end = Math.min((Math.floor(at / side) + 1) * side, start + length);
      parts.push([at, end - at]);
      at = end;
    }
    return parts;
  };
  return cuts(window.row, window.height, size.height).flatMap(([row, height]) =>
    cuts(window.column, window.width, size.width).map(([column, width]) => ({ column, row, width, height })),
  );
}

/** Cuts off the parts of a window that lie within a margin of the grid's edge. */
export function splitMargin(window: Window, grid: Grid, margin: Size): Window[] {
  const cuts = (start: number, length: number, side: number, band: number): [number, number][] => {
    const inner = [band, Math.max(band, side - band)].filter((at) => at > start && at < start + length);
    const stops = [...new Set([start, ...inner, start + length])];
    return stops.slice(1).map((end, k) => [stops[k], end - stops[k]]);
  };
  return cuts(window.row, window.height, grid.height, margin.height).flatMap(([row, height]) =>
    cuts(window.column, window.width, grid.width, margin.width).map(([column, width]) => ({
      column,
      row,
      width,
      height,
    })),
  );
}

/** The size of one read: about a million cells, in whole blocks of the first source. */
export function readSize(inputs: readonly RasterLike[]): Size {
  const block = inputs.find((input) => input.kind === "raster-source")?.blockSize;
  if (!block) return { width: 4096, height: 256 };
  const width = block.width * Math.max(1, Math.round(1024 / block.width));
  const rows = Math.max(1, Math.floor(2 ** 20 / width));
  return { width, height: block.height > 4 * rows ? rows : block.height * Math.ceil(rows / block.height) };
}

export function unionWindow(windows: readonly Window[]): Window {
  return windows.reduce((a, b) => {
    const column = Math.min(a.column, b.column);
    const row = Math.min(a.row, b.row);
    return {
      column,
      row,
      width: Math.max(a.column + a.width, b.column + b.width) - column,
      height: Math.max(a.row + a.height, b.row + b.height) - row,
    };
  });
}
