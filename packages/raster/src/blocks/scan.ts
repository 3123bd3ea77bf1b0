import { checkpoint, checkSameGrid, type ProgressOptions, type Window, wholeWindow } from "@spoor/core";
import { fetchBlock, type Piece, unpackBlock } from "./fetch-block.js";
import type { Job } from "./job.js";
import type { RasterLike } from "./raster-like.js";
import { createScratch } from "./scratch.js";
import { growWindow, readSize, splitWindow } from "./windows.js";

export interface ScanOptions extends ProgressOptions {
  /** The part of the grid to visit; all of it by default. */
  readonly window?: Window;
  /** Columns and rows around each tile that `cells` holds too. */
  readonly halo?: readonly [number, number];
}

/** Shows a summary every tile of rasters on one grid: the layers of all inputs in order, with NaN for missing. */
export function* scan(
  inputs: readonly RasterLike[],
  options: ScanOptions,
  visit: (cells: readonly Float64Array[], window: Window) => void,
): Job<void> {
  const { grid } = inputs[0];
  for (const input of inputs) checkSameGrid(grid, input.grid);
  const [x, y] = options.halo ?? [0, 0];
  const size = readSize(inputs);
  const depth = Math.ceil(inputs.reduce((sum, input) => sum + input.layers.length, 0) / 16);
  const blocks = splitWindow(options.window ?? wholeWindow(grid), { ...size, height: Math.ceil(size.height / depth) });
  const scratch = createScratch();
  for (const [done, block] of blocks.entries()) {
    checkpoint(options, done, blocks.length);
    const pieces: Piece[][] = [];
    for (const input of inputs) {
      pieces.push(yield* fetchBlock(input, growWindow(block, x, y), { wrap: true, signal: options.signal }));
    }
    for (const window of splitWindow(block, { width: 1024, height: Math.max(32, 4 * y) })) {
      const from = growWindow(window, x, y);
      let slot = 0;
      const cells = inputs.flatMap((input, i) =>
        input.layers.map((_, k) => unpackBlock(pieces[i], k, from, scratch(slot++, from.width * from.height))),
      );
      visit(cells, window);
    }
  }
  checkpoint(options, 1, 1);
}

/** The progress options of one of several passes. */
export function passOf(options: ProgressOptions, pass: number, passes: number): ProgressOptions {
  return { signal: options.signal, onProgress: (fraction) => options.onProgress?.((pass + fraction) / passes) };
}
