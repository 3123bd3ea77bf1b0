import { mergeNotices, type Notice } from "../errors/notice.js";
import { checkpoint, type ProgressOptions } from "../errors/progress.js";
import { SpoorError } from "../errors/spoor-error.js";
import type { NumericArray } from "../table/column.js";
import { allocateCells } from "./data-type.js";
import { checkCellCount, type Grid, type Window, windowGrid } from "./grid.js";
import { type Layer, type LayerInfo, layerIndex, type Raster } from "./raster.js";

/** Options of `RasterSource.read`. */
export interface ReadWindowOptions {
  /** The indices of the layers to read; all by default. */
  readonly layers?: readonly number[];
  readonly signal?: AbortSignal;
}

/** A raster that is read by window: a file, a URL, or an operation on other sources. */
export interface RasterSource {
  readonly kind: "raster-source";
  readonly grid: Grid;
  readonly layers: readonly LayerInfo[];
  readonly notices: readonly Notice[];
  /** The size of the blocks that are cheapest to read, such as a file's tiles or strips. */
  readonly blockSize?: { readonly width: number; readonly height: number };
  /** The cells of a window that lies within the grid. */
  read(window: Window, options?: ReadWindowOptions): Promise<Raster>;
  /** Releases the file, if there is one. */
  close?(): Promise<void>;
}

/** Throws `invalid-window` unless a window is a rectangle of whole cells within the grid. */
export function checkWindow(grid: Grid, { column, row, width, height }: Window): void {
  const isInside =
    column >= 0 && row >= 0 && width > 0 && height > 0 && column + width <= grid.width && row + height <= grid.height;
  if (isInside && [column, row, width, height].every(Number.isInteger)) return;
  throw new SpoorError(
    "invalid-window",
    `The window of ${width} × ${height} cells at column ${column}, row ${row} is not within the grid.`,
    `Keep it within ${grid.width} × ${grid.height} cells, counted from 0.`,
  );
}

/** Copies the cells that two windows of one grid share, from the first one's array to the second one's. */
export function copyWindow(from: NumericArray, fromWindow: Window, to: NumericArray, toWindow: Window): void {
  const left = Math.max(fromWindow.column, toWindow.column);
  const width = Math.min(fromWindow.column + fromWindow.width, toWindow.column + toWindow.width) - left;
  const bottom = Math.min(fromWindow.row + fromWindow.height, toWindow.row + toWindow.height);
  for (let row = Math.max(fromWindow.row, toWindow.row); width > 0 && row < bottom; row++) {
    const start = (row - fromWindow.row) * fromWindow.width + left - fromWindow.column;
    to.set(from.subarray(start, start + width), (row - toWindow.row) * toWindow.width + left - toWindow.column);
  }
}

/** The window that covers a whole grid. */
export function wholeWindow(grid: Grid): Window {
  return { column: 0, row: 0, width: grid.width, height: grid.height };
}

/** The windows that tile a grid, row by row. */
export function tileWindows(grid: Grid, size: { readonly width: number; readonly height: number }): Window[] {
  const windows: Window[] = [];
  for (let row = 0; row < grid.height; row += size.height) {
    for (let column = 0; column < grid.width; column += size.width) {
      windows.push({
        column,
        row,
        width: Math.min(size.width, grid.width - column),
        height: Math.min(size.height, grid.height - row),
      });
    }
  }
  return windows;
}

/** A raster in memory as a source. A source is returned as it is. */
export function toSource(raster: Raster | RasterSource): RasterSource {
  if (raster.kind === "raster-source") return raster;
  const { grid, notices } = raster;
  const cut = (layer: Layer, window: Window): Layer => {
    if (window.width === grid.width) {
      return {
        ...layer,
        values: layer.values.subarray(window.row * grid.width, (window.row + window.height) * grid.width),
      };
    }
    const values = allocateCells(layer.dataType, window.width * window.height);
    copyWindow(layer.values, wholeWindow(grid), values, window);
    return { ...layer, values };
  };
  return {
    kind: "raster-source",
    grid,
    layers: raster.layers.map(({ values: _, ...info }) => info),
    notices,
    async read(window, options = {}) {
      checkWindow(grid, window);
      const chosen = options.layers?.map((index) => raster.layers[layerIndex(raster, index)]) ?? raster.layers;
      return {
        kind: "raster",
        grid: windowGrid(grid, window),
        layers: chosen.map((layer) => cut(layer, window)),
        notices: [],
      };
    },
  };
}

/** Reads a whole source into memory, or refuses with `too-large`. A raster is returned as it is. */
export async function loadRaster(source: Raster | RasterSource, options: ProgressOptions = {}): Promise<Raster> {
  if (source.kind === "raster") return source;
  checkCellCount(source.grid);
  checkpoint(options, 0, 1);
  const raster = await source.read(wholeWindow(source.grid), { signal: options.signal });
  checkpoint(options, 1, 1);
  return { ...raster, grid: source.grid, notices: mergeNotices(source.notices, raster.notices) };
}
