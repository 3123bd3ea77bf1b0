import {
  type Column,
  checkChoice,
  getNumbers,
  type Notice,
  type ProgressOptions,
  type Raster,
  type RasterSource,
  type Steps,
  sampleSource,
  type Table,
  type Track,
  withColumns,
  withNotices,
} from "@spoor/core";
import { placesOf } from "../steps/places.js";
import { countNotice } from "../tracks/count-notice.js";
import { checkOverlap, covariateColumn, withCovariates } from "./covariate-columns.js";
import { crossCells, pathCells } from "./path-cells.js";

/** Options of `extractAlong`. */
export interface ExtractAlongOptions extends ProgressOptions {
  /** "mean" (the default) and "mode" are weighted by the length in each cell. Categories always take the mode. */
  readonly stat?: "mean" | "min" | "max" | "mode";
}

function summarize(values: Float64Array, shares: Float64Array, stat: string): number {
  if (stat === "mean") return values.reduce((sum, value, i) => sum + value * shares[i], 0);
  if (stat !== "mode") return values.reduce((a, b) => (stat === "min" ? Math.min(a, b) : Math.max(a, b)));
  if (values.some(Number.isNaN)) return Number.NaN;
  const totals = new Map<number, number>();
  for (const [i, value] of values.entries()) totals.set(value, (totals.get(value) ?? 0) + shares[i]);
  return [...totals].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/**
 * Adds NAME_along for each layer: a summary of the cells that each step crosses. The mean of a 0/1 map is the share of
 * the step in that habitat. A step that leaves the map or crosses an empty cell has no value, and is counted.
 */
export async function extractAlong<T extends Steps>(
  data: T,
  rasters: Raster | RasterSource | readonly (Raster | RasterSource)[],
  options: ExtractAlongOptions = {},
): Promise<T> {
  const stat = checkChoice("stat", options.stat ?? "mean", ["mean", "min", "max", "mode"]);
  const columns: [string, Column][] = [];
  const notices: Notice[] = [];
  for (const map of [rasters].flat()) {
    const crossed = crossCells(data, map.grid);
    const { rows, shares } = crossed;
    notices.push(...map.notices, ...checkOverlap(data, map, placesOf(data, "both")));
    const sampled = await sampleSource(map, crossed, { onProgress: options.onProgress, signal: options.signal });
    for (const [index, layer] of map.layers.entries()) {
      const values = new Float64Array(data.rowCount).fill(Number.NaN);
      for (let from = 0, to = 0; from < rows.length; from = to) {
        let covered = 0;
        while (rows[to] === rows[from]) covered += shares[to++];
        if (covered < 1 - 1e-9) continue;
        const cells = sampled[index].subarray(from, to);
        values[rows[from]] = summarize(cells, shares.subarray(from, to), layer.categories ? "mode" : stat);
      }
      const what = `Steps with no value of "${layer.name}" (partly off the map or in an empty cell)`;
      notices.push(...countNotice("missing-covariate", what, values.filter(Number.isNaN).length));
      columns.push([`${layer.name}_along`, covariateColumn(layer, values)]);
    }
  }
  return withCovariates(data, columns, notices);
}

/** The table of `pathCells` on a map's grid, with one more column per layer: every value along every step. */
export async function valuesAlong(
  data: Track | Steps,
  map: Raster | RasterSource,
  options: ProgressOptions = {},
): Promise<Table> {
  const notices = checkOverlap(data, map, placesOf(data, "both"));
  const cells = pathCells(data, map.grid);
  const centres = { x: getNumbers(cells, "x"), y: getNumbers(cells, "y") };
  const sampled = await sampleSource(map, centres, { onProgress: options.onProgress, signal: options.signal });
  const nameOf = (name: string): string => (cells.columns.has(name) ? `${name}_along` : name);
  const columns = new Map(map.layers.map((layer, i) => [nameOf(layer.name), covariateColumn(layer, sampled[i])]));
  return withNotices(withColumns(cells, columns), [...map.notices, ...notices]);
}
