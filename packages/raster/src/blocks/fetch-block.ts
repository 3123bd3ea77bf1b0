import { type Layer, type Window, wholeWindow } from "@spoor/core";
import { type Job, wait } from "./job.js";
import type { RasterLike } from "./raster-like.js";
import { intersectWindows, wrapsAround } from "./windows.js";

/** Stored cells, and the window at which they lie. On a global grid that may be a whole turn from where they are kept. */
export interface Piece {
  readonly window: Window;
  readonly layers: readonly Layer[];
}

/** Reads what a raster has of a window, which may reach beyond its grid. A raster in memory is not copied. */
export function* fetchBlock(
  raster: RasterLike,
  window: Window,
  options: { readonly layers?: readonly number[]; readonly wrap?: boolean; readonly signal?: AbortSignal },
): Job<Piece[]> {
  const { grid } = raster;
  const { layers, signal } = options;
  const wraps = options.wrap === true && wrapsAround(grid);
  const last = wraps ? Math.floor((window.column + window.width - 1) / grid.width) : 0;
  const pieces: Piece[] = [];
  for (let turn = wraps ? Math.floor(window.column / grid.width) : 0; turn <= last; turn++) {
    const whole = { ...wholeWindow(grid), column: turn * grid.width };
    const part = intersectWindows(window, whole);
    if (!part) continue;
    if (raster.kind === "raster") {
      pieces.push({ window: whole, layers: layers?.map((index) => raster.layers[index]) ?? raster.layers });
    } else {
      const block = yield* wait(raster.read({ ...part, column: part.column - whole.column }, { layers, signal }));
      pieces.push({ window: part, layers: block.layers });
    }
  }
  return pieces;
}

function blankNoData(cells: Float64Array, start: number, end: number, noData: number): void {
  for (let i = start; i < end; i++) if (cells[i] === noData) cells[i] = Number.NaN;
}

/** Copies one layer's cells in a window into doubles, with NaN for missing cells and `outside` beyond the grid. */
export function unpackBlock(
  pieces: readonly Piece[],
  layer: number,
  window: Window,
  cells: Float64Array,
  outside = Number.NaN,
): Float64Array {
  const parts = pieces.map((piece) => intersectWindows(piece.window, window));
  if (!parts.some((part) => part?.width === window.width && part.height === window.height)) cells.fill(outside);
  for (const [index, part] of parts.entries()) {
    if (!part) continue;
    const from = pieces[index].window;
    const { values, noData } = pieces[index].layers[layer];
    const isContiguous = part.width === from.width && part.width === window.width;
    const length = isContiguous ? part.width * part.height : part.width;
    for (let row = part.row; row < part.row + (isContiguous ? 1 : part.height); row++) {
      const start = (row - from.row) * from.width + part.column - from.column;
      const at = (row - window.row) * window.width + part.column - window.column;
      cells.set(values.subarray(start, start + length), at);
      if (noData !== undefined) blankNoData(cells, at, at + length, noData);
    }
  }
  return cells;
}
