import {
  type Column,
  type LayerInfo,
  makeTable,
  mergeNotices,
  numberColumn,
  type ProgressOptions,
  type Table,
  textColumn,
  type Window,
} from "@spoor/core";
import { finish, type Job } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { scan } from "../blocks/scan.js";
import { groundNotices, rowCellArea } from "../grid/ground.js";
import { columnNames, layerColumns } from "../layers/layer-columns.js";
import { roundCells, Tally } from "./tally.js";

/** Options of `frequencies` and `crossTabulate`. */
export interface FrequenciesOptions extends ProgressOptions {
  /** Round values to this many decimals first. */
  readonly digits?: number;
  /** Leave missing cells out. By default they are counted last, as a value of their own. */
  readonly skipMissing?: boolean;
}

interface Count {
  readonly key: number[];
  readonly entry: { count: number; area: number };
}

/** The cells and area of each combination of values, for each of some groups of layers. */
function* countGroups(raster: RasterLike, groups: readonly number[][], options: FrequenciesOptions): Job<Count[][]> {
  const tallies = groups.map(() => new Tally(() => ({ count: 0, area: 0 })));
  yield* scan([raster], options, (cells, { row, width, height }: Window) => {
    for (const values of cells) roundCells(values, options.digits);
    for (const [g, group] of groups.entries()) {
      const layers = group.map((k) => cells[k]);
      for (let j = 0; j < height; j++) {
        const area = rowCellArea(raster.grid, row + j);
        tallies[g].eachRun(layers, j * width, (j + 1) * width, (entry, from, to) => {
          entry.count += to - from;
          entry.area += (to - from) * area;
        });
      }
    }
  });
  return tallies.map((tally) => tally.sorted().filter(({ key }) => !options.skipMissing || !key.some(Number.isNaN)));
}

export function classLabels(layer: LayerInfo, values: readonly number[]): (string | null)[] {
  const labels = new Map(layer.categories?.map(({ value, label }) => [value, label]));
  return values.map((value) => labels.get(value) ?? null);
}

function countTable(raster: RasterLike, columns: Iterable<[string, Column]>, rows: readonly Count[]): Table {
  const all = new Map(columns);
  all.set("count", numberColumn(rows.map(({ entry }) => entry.count)));
  all.set(
    "area",
    numberColumn(
      rows.map(({ entry }) => entry.area),
      "m²",
    ),
  );
  return makeTable(all, { notices: mergeNotices(raster.notices, groundNotices(raster.grid)) });
}

/**
 * How often each value occurs: rows of `layer`, `value`, `label` (if there are classes), `count` and true `area`.
 *
 * @example
 * const raster = makeRaster(makeGrid({ xmin: 0, xmax: 30, ymin: 0, ymax: 10 }, { resolution: 10 }), [{ values: [1, 1, 2] }]);
 * getNumbers(frequencies(raster), "area"); // 200, 100
 */
export function frequencies<R extends RasterLike>(raster: R, options: FrequenciesOptions = {}): Summarized<Table, R> {
  function* job(): Job<Table> {
    const counts = yield* countGroups(
      raster,
      raster.layers.map((_, k) => [k]),
      options,
    );
    const values = counts.map((rows) => rows.map(({ key }) => key[0]));
    const columns = layerColumns(
      raster,
      counts.flatMap((rows, layer) => rows.map(() => layer)),
    );
    columns.value = numberColumn(values.flat());
    if (raster.layers.some((layer) => layer.categories?.length)) {
      columns.label = textColumn(raster.layers.flatMap((layer, k) => classLabels(layer, values[k])));
    }
    return countTable(raster, Object.entries(columns), counts.flat());
  }
  return finish([raster], job());
}

/** How often each combination of the layers' values occurs: a column per layer, then `count` and true `area`. */
export function crossTabulate<R extends RasterLike>(raster: R, options: FrequenciesOptions = {}): Summarized<Table, R> {
  function* job(): Job<Table> {
    const [rows] = yield* countGroups(raster, [[...raster.layers.keys()]], options);
    const columns = columnNames(raster, ["count", "area"]).map((name, k): [string, Column] => [
      name,
      numberColumn(rows.map(({ key }) => key[k])),
    ]);
    return countTable(raster, columns, rows);
  }
  return finish([raster], job());
}
