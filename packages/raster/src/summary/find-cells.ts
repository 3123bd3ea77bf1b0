import { checkChoice, type ProgressOptions, SpoorError } from "@spoor/core";
import { finish, type Job } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { onlyLayer } from "../blocks/result-layers.js";
import { scan } from "../blocks/scan.js";

/** Options of `findCells`. */
export interface FindCellsOptions extends ProgressOptions {
  /** "true" (the default) is neither 0 nor missing; "min" and "max" are the cells that hold the extreme. */
  readonly where?: "true" | "present" | "missing" | "min" | "max";
}

const MAX_LISTED_CELLS = 50_000_000;

export function checkListLength(count: number): void {
  if (count <= MAX_LISTED_CELLS) return;
  throw new SpoorError(
    "too-large",
    `The list would have more than the limit of ${MAX_LISTED_CELLS} cells.`,
    "Crop, aggregate or sample the raster first.",
  );
}

/** The cells for which `test` holds, in rising order. It may empty the list so far. */
export function* listCells(
  raster: RasterLike,
  options: ProgressOptions,
  test: (cells: readonly Float64Array[], i: number, found: number[]) => boolean,
): Job<Float64Array> {
  const found: number[] = [];
  yield* scan([raster], options, (cells, { column, row, width }) => {
    for (let i = 0; i < cells[0].length; i++) {
      if (test(cells, i, found)) found.push((row + Math.floor(i / width)) * raster.grid.width + column + (i % width));
    }
    checkListLength(found.length);
  });
  return Float64Array.from(found).sort();
}

/** The numbers of the cells of one layer that are true, present, missing, least or greatest, in rising order. */
export function findCells<R extends RasterLike>(
  raster: R,
  options: FindCellsOptions = {},
): Summarized<Float64Array, R> {
  onlyLayer(raster, "The raster");
  const where = checkChoice("where", options.where ?? "true", ["true", "present", "missing", "min", "max"]);
  const sign = where === "min" ? -1 : 1;
  let best = -Infinity;
  const job = listCells(raster, options, (cells, i, found) => {
    const value = cells[0][i];
    if (where === "true") return Math.abs(value) > 0;
    if (where === "present" || where === "missing") return Number.isNaN(value) === (where === "missing");
    if (sign * value > best) {
      best = sign * value;
      found.length = 0;
    }
    return sign * value === best;
  });
  return finish([raster], job);
}
