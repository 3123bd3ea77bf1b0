import {
  type Crs,
  checkNumber,
  type Extent,
  formatExtent,
  type Grid,
  gridExtent,
  makeGrid,
  SpoorError,
  sameCrs,
} from "@spoor/core";
import type { Sample } from "../ranges/estimate-ranges.js";

/** Where a density is evaluated. By default each range gets a grid that holds it and resolves its kernel. */
export interface DensityGridOptions {
  /** The side of a cell, in metres. */
  readonly resolution?: number;
  /** One grid for all ranges, in the track's CRS, which must be in metres. */
  readonly grid?: Grid;
}

const MAX_CELLS = 2 ** 24;
const USUAL_CELLS = 2 ** 21;

function checkGrid(grid: Grid, crs: Crs | null): void {
  if (!crs || !grid.crs || sameCrs(grid.crs, crs)) return;
  const cause = `The grid is in ${grid.crs.name}, and the range is estimated in ${crs.name}.`;
  throw new SpoorError("invalid-option", cause, "Give a resolution here, and pass the grid to utilization.");
}

/** A grid over an extent, with cells no wider than `finest`, the size of the least detail in the density. */
export function densityGrid(
  sample: Pick<Sample, "frame" | "notify">,
  extent: Extent,
  finest: number,
  options: DensityGridOptions,
): Grid {
  const { crs } = sample.frame;
  const [spanX, spanY] = [extent.xmax - extent.xmin, extent.ymax - extent.ymin];
  const usual = Math.max(
    Math.min(finest / 5, Math.sqrt(spanX * spanY) / 200),
    Math.sqrt((spanX * spanY) / USUAL_CELLS),
  );
  const resolution =
    options.resolution === undefined
      ? Math.min(usual, finest)
      : checkNumber("resolution", options.resolution, { above: 0 });
  if (options.grid) checkGrid(options.grid, crs);
  const given = { ...(options.grid ?? makeGrid(extent, { resolution })), crs };
  const split = Math.ceil(Math.max(given.cellWidth, given.cellHeight) / finest - 1e-9);
  const grid =
    split === 1
      ? given
      : makeGrid(gridExtent(given), { width: given.width * split, height: given.height * split, crs });
  if (!(grid.width * grid.height <= MAX_CELLS)) {
    const cause = `Cells of ${Number(grid.cellWidth.toPrecision(3))} m over ${formatExtent(gridExtent(grid))} are more than the limit of ${MAX_CELLS}.`;
    throw new SpoorError("too-large", cause, "Use a wider bandwidth or larger cells, or split the track by period.");
  }
  if (split > 1)
    sample.notify("finer-grid", `The cells were wider than the kernel, so each was split into ${split} × ${split}.`);
  return grid;
}

/** Scales cell probabilities to sum to 1. A grid that misses more than 1% of them would give wrong isopleths. */
export function normalize(values: Float64Array): Float64Array {
  let total = 0;
  for (let cell = 0; cell < values.length; cell++) total += values[cell];
  if (!(total > 0.99)) {
    throw new SpoorError(
      "grid-too-small",
      `The grid holds only ${(100 * total).toFixed(1)}% of the density.`,
      "Give a larger grid, or none.",
    );
  }
  for (let cell = 0; cell < values.length; cell++) values[cell] /= total;
  return values;
}
