import {
  allocateCells,
  checkCellCount,
  checkpoint,
  checkSameGrid,
  checkWindow,
  type Grid,
  type Layer,
  type LayerInfo,
  layerIndex,
  mergeNotices,
  type Notice,
  type ProgressOptions,
  type Raster,
  type RasterSource,
  type Window,
  wholeWindow,
  windowGrid,
} from "@spoor/core";
import { simdFor } from "../simd/simd.js";
import { fetchBlock, type Piece, unpackBlock } from "./fetch-block.js";
import { areInMemory, finishLater, finishNow, type Job } from "./job.js";
import type { Derived, RasterLike } from "./raster-like.js";
import { createScratch, type Scratch, withinTile } from "./scratch.js";
import { readSize, type Size, splitMargin, splitWindow } from "./windows.js";

/** One tile of an operation. All arrays are doubles, row by row, with NaN for missing; they are reused afterwards. */
export interface Tile {
  /** The layers of all inputs in order; for an operation by layer, one layer of each input. They may be overwritten. */
  readonly cells: readonly Float64Array[];
  /** The layers of the result, or its one layer. Every cell must be written. */
  readonly out: readonly Float64Array[];
  /** The cells of `out`, in the result's grid. */
  readonly window: Window;
  /** The cells of `cells`, in the first input's grid. */
  readonly from: Window;
  /** For an operation by layer, the index of the layer. */
  readonly layer: number;
}

export interface Operation {
  /** By default the inputs', which must then share it. */
  readonly grid?: Grid;
  readonly layers: readonly LayerInfo[];
  readonly notices?: readonly Notice[];
  /** Layer i is made from layer i of each input, or from the only layer of an input that has one. */
  readonly byLayer?: boolean;
  /** The cells of an input that a window needs, such as the window with a halo. It must hold those of its parts. */
  needs?(window: Window, input: number): Window;
  /** Whether columns beyond the edge of a global grid come from its other side. */
  readonly wrap?: boolean;
  /** The value of cells beyond the grid; missing by default. */
  readonly outside?: number;
  /** The size that the kernel prefers. */
  readonly tile?: Size;
  /** Cells this near the edge get tiles of their own, so that the missing outside slows down no others. */
  readonly margin?: Size;
  kernel(tile: Tile): void;
}

const MAX_READ_CELLS = 2 ** 22;
const cellCount = (size: Size): number => size.width * size.height;

/** Halves a window until what it needs fits a budget, or halving no longer pays because the halo is most of it. */
function boundWindow(window: Window, cost: (window: Window) => number, budget: number): Window[] {
  const whole = cost(window);
  if (whole <= budget || cellCount(window) === 1) return [window];
  const { column, row, width, height } = window;
  const [left, top] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  const halves =
    width > height
      ? [
          { ...window, width: left },
          { ...window, column: column + left, width: width - left },
        ]
      : [
          { ...window, height: top },
          { ...window, row: row + top, height: height - top },
        ];
  if (halves.every((half) => cost(half) > 0.8 * whole)) return [window];
  return halves.flatMap((half) => boundWindow(half, cost, budget));
}

function store(cells: Float64Array, window: Window, { values, noData }: Layer, target: Window): void {
  if (noData !== undefined) for (let i = 0; i < cells.length; i++) if (Number.isNaN(cells[i])) cells[i] = noData;
  const simd = values instanceof Float32Array ? simdFor(cells) : null;
  simd?.narrow(cells.length, cells.byteOffset);
  const tile = simd ? new Float32Array(cells.buffer, cells.byteOffset, cells.length) : cells;
  const start = (window.row - target.row) * target.width + window.column - target.column;
  if (window.width === target.width) values.set(tile, start);
  else {
    for (let row = 0; row < window.height; row++) {
      values.set(tile.subarray(row * window.width, (row + 1) * window.width), start + row * target.width);
    }
  }
}

function* compute(
  inputs: readonly RasterLike[],
  operation: Operation,
  target: Window,
  chosen: readonly number[],
  scratch: Scratch,
  options: ProgressOptions,
): Job<Layer[]> {
  checkCellCount(target);
  const { byLayer, wrap, outside, margin, tile = { width: 4096, height: 4 } } = operation;
  const needs = operation.needs ?? ((window: Window): Window => window);
  const cost = (window: Window): number => (inputs.length > 0 ? cellCount(needs(window, 0)) : 0);
  const results = chosen.map((index): Layer => {
    const info = operation.layers[index];
    return { ...info, values: allocateCells(info.dataType, cellCount(target)) };
  });
  const size = readSize(inputs);
  const depth = byLayer ? 1 : Math.ceil(inputs.reduce((sum, input) => sum + input.layers.length, 1) / 8);
  const blocks = splitWindow(target, {
    width: Math.max(size.width, tile.width),
    height: Math.max(size.height, tile.height),
  }).flatMap((block) => boundWindow(block, cost, MAX_READ_CELLS / depth));
  for (const [done, block] of blocks.entries()) {
    checkpoint(options, done, blocks.length);
    const windows = splitWindow(block, tile)
      .flatMap((part) => (margin ? splitMargin(part, inputs[0].grid, margin) : part))
      .flatMap((part) => boundWindow(part, cost, MAX_READ_CELLS / 4 / depth));
    for (const [position, layer] of (byLayer ? chosen : [0]).entries()) {
      const pieces: Piece[][] = [];
      for (const [i, input] of inputs.entries()) {
        const layers = byLayer ? [layer % input.layers.length] : undefined;
        pieces.push(yield* fetchBlock(input, needs(block, i), { layers, wrap, signal: options.signal }));
      }
      // Nothing below waits, so reads that overlap in time can share the scratch arrays.
      const fill = (window: Window): void => {
        let slot = 0;
        const froms = inputs.map((_, i) => needs(window, i));
        const cells = inputs.flatMap((input, i) =>
          (byLayer ? [0] : input.layers).map((_, k) =>
            unpackBlock(pieces[i], k, froms[i], scratch(slot++, cellCount(froms[i])), outside),
          ),
        );
        const out = (byLayer ? [0] : operation.layers).map(() => scratch(slot++, cellCount(window)));
        operation.kernel({ cells, out, window, from: froms[0] ?? window, layer });
        if (byLayer) store(out[0], window, results[position], target);
        else for (const [k, index] of chosen.entries()) store(out[index], window, results[k], target);
      };
      for (const window of windows) withinTile(() => fill(window));
    }
  }
  checkpoint(options, 1, 1);
  return results;
}

/** An operation as a source that computes the windows that are read. */
export function deriveSource(inputs: readonly RasterLike[], operation: Operation): RasterSource {
  if (!operation.grid) for (const input of inputs) checkSameGrid(inputs[0].grid, input.grid);
  const { grid = inputs[0].grid, layers } = operation;
  const scratch = createScratch();
  return {
    kind: "raster-source",
    grid,
    layers,
    notices: mergeNotices(...inputs.map((input) => input.notices), operation.notices ?? []),
    blockSize: operation.grid ? undefined : inputs.find((input) => input.kind === "raster-source")?.blockSize,
    async read(window, { layers: wanted, signal } = {}) {
      checkWindow(grid, window);
      const chosen = wanted?.map((index) => layerIndex(operation, index)) ?? [...layers.keys()];
      const distinct = [...new Set(chosen)];
      const results = await finishLater(compute(inputs, operation, window, distinct, scratch, { signal }));
      const made = chosen.map((index) => results[distinct.indexOf(index)]);
      return { kind: "raster", grid: windowGrid(grid, window), layers: made, notices: [] };
    },
  };
}

/** Runs an operation at once on rasters in memory, and lazily on sources. */
export function derive<A, B = Raster>(
  inputs: readonly RasterLike[],
  operation: Operation,
  options: ProgressOptions = {},
): Derived<A, B> {
  const source = deriveSource(inputs, operation);
  if (!areInMemory(inputs)) return source as Derived<A, B>;
  const { grid, notices } = source;
  const job = compute(inputs, operation, wholeWindow(grid), [...source.layers.keys()], createScratch(), options);
  return { kind: "raster", grid, layers: finishNow(job), notices } as unknown as Derived<A, B>;
}
