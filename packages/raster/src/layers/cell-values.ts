import { checkpoint, type ProgressOptions, SpoorError, sampleSource, xFromColumn, yFromRow } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import { finish, type Job, wait } from "../blocks/job.js";
import type { Derived, RasterLike, Summarized } from "../blocks/raster-like.js";
import { layerHolding } from "../blocks/result-layers.js";
import { checkCell, isValidCell } from "../grid/cell-numbers.js";

export function* readCells(
  raster: RasterLike,
  cells: ArrayLike<number>,
  options: ProgressOptions,
): Job<Float64Array[]> {
  const { grid } = raster;
  const numbers = new Float64Array(cells).map((cell) => (isValidCell(grid, cell) ? cell : Number.NaN));
  checkpoint({ signal: options.signal }, 0, 1);
  if (raster.kind === "raster") {
    return raster.layers.map(({ values, noData }) =>
      numbers.map((cell) => (values[cell] === noData ? Number.NaN : values[cell])),
    );
  }
  const x = numbers.map((cell) => xFromColumn(grid, cell % grid.width));
  const y = numbers.map((cell) => yFromRow(grid, Math.floor(cell / grid.width)));
  return yield* wait(sampleSource(raster, { x, y }, { onProgress: options.onProgress, signal: options.signal }));
}

/** The values of cells by number: one array per layer, with NaN for missing cells and for −1. */
export function cellValues<R extends RasterLike>(
  raster: R,
  cells: ArrayLike<number>,
  options: ProgressOptions = {},
): Summarized<Float64Array[], R> {
  return finish([raster], readCells(raster, cells, options));
}

/** Options of `setCells`. */
export interface SetCellsOptions extends ProgressOptions {
  readonly cells: ArrayLike<number>;
  /** One value for all, or one for each. NaN is missing. */
  readonly values: number | ArrayLike<number>;
}

/** A raster with some cells replaced, in every layer. The type widens if the new values need it. */
export function setCells<R extends RasterLike>(raster: R, options: SetCellsOptions): Derived<R> {
  const { grid } = raster;
  const cells = Array.from(options.cells, (cell) => checkCell(grid, cell));
  const given = options.values;
  const values = typeof given === "number" ? cells.map(() => given) : Array.from(given);
  if (values.length !== cells.length) {
    throw new SpoorError(
      "invalid-option",
      `There are ${values.length} values for ${cells.length} cells.`,
      "Give one for each, or one for all.",
    );
  }
  const byRow = new Map<number, number[]>();
  for (const [k, cell] of cells.entries()) {
    const row = Math.floor(cell / grid.width);
    if (!byRow.get(row)?.push(k)) byRow.set(row, [k]);
  }
  return derive(
    [raster],
    {
      layers: raster.layers.map((layer) => layerHolding(layer, values)),
      byLayer: true,
      kernel({ cells: [old], out: [out], window }) {
        out.set(old);
        for (let row = 0; row < window.height; row++) {
          for (const k of byRow.get(window.row + row) ?? []) {
            const column = (cells[k] % grid.width) - window.column;
            if (column >= 0 && column < window.width) out[row * window.width + column] = values[k];
          }
        }
      },
    },
    options,
  );
}
