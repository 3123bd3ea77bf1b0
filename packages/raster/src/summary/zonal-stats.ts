import {
  type Column,
  checkChoice,
  makeTable,
  mergeNotices,
  numberColumn,
  type ProgressOptions,
  type Table,
  textColumn,
  withNotices,
} from "@spoor/core";
import { finish, type Job } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { onlyLayer } from "../blocks/result-layers.js";
import { scan } from "../blocks/scan.js";
import { columnNames } from "../layers/layer-columns.js";
import { type Accumulator, accumulatorsOf } from "./accumulator.js";
import { classLabels } from "./frequencies.js";
import { classArithmeticNotices, type StatisticOptions, statisticFor } from "./statistic.js";
import { roundCells, Tally } from "./tally.js";

function groupStarter(raster: RasterLike, options: StatisticOptions): () => Accumulator[] {
  const starters = raster.layers.map((layer) => accumulatorsOf(statisticFor(layer, options), options));
  return () => starters.map((start) => start());
}

function groupTable(
  raster: RasterLike,
  keys: Record<string, Column>,
  groups: readonly Accumulator[][],
  options: StatisticOptions,
): Table {
  const results = columnNames(raster, Object.keys(keys)).map((name, k): [string, Column] => [
    name,
    numberColumn(groups.map((group) => group[k].result())),
  ]);
  return makeTable(new Map([...Object.entries(keys), ...results]), {
    notices: mergeNotices(raster.notices, classArithmeticNotices(raster.layers, options.stat)),
  });
}

/** Options of `zonalStats`. */
export interface ZonalStatsOptions<Z extends RasterLike = RasterLike> extends StatisticOptions, ProgressOptions {
  /** One layer on the same grid. Its missing cells are in no zone. For polygons, use `extractValues`. */
  readonly zones: Z;
  /** Round the zones' values to this many decimals first. */
  readonly digits?: number;
}

/**
 * A statistic of the cells in each zone: rows of `zone`, `label` (if zones have some), `cells` and a column per layer.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 3, ymin: 0, ymax: 1 }, { resolution: 1 });
 * const zones = makeRaster(grid, [{ values: [1, 1, 2] }]);
 * getNumbers(zonalStats(makeRaster(grid, [{ name: "ndvi", values: [2, 4, 9] }]), { zones }), "ndvi"); // 3, 9
 */
export function zonalStats<R extends RasterLike, Z extends RasterLike>(
  raster: R,
  options: ZonalStatsOptions<Z>,
): Summarized<Table, R, Z> {
  const { zones } = options;
  const zoneLayer = onlyLayer(zones, "The raster of zones");
  const start = groupStarter(raster, options);
  function* job(): Job<Table> {
    const tally = new Tally(() => ({ cells: 0, group: start() }));
    yield* scan([zones, raster], options, ([zone, ...cells]) => {
      roundCells(zone, options.digits);
      tally.eachRun([zone], 0, zone.length, (entry, from, to) => {
        if (Number.isNaN(zone[from])) return;
        entry.cells += to - from;
        for (let k = 0; k < cells.length; k++) entry.group[k].add(cells[k], from, to);
      });
    });
    const rows = tally.sorted().filter(({ entry }) => entry.cells > 0);
    const values = rows.map(({ key }) => key[0]);
    const keys: Record<string, Column> = { zone: numberColumn(values) };
    if (zoneLayer.categories?.length) keys.label = textColumn(classLabels(zoneLayer, values));
    keys.cells = numberColumn(rows.map(({ entry }) => entry.cells));
    return withNotices(
      groupTable(
        raster,
        keys,
        rows.map(({ entry }) => entry.group),
        options,
      ),
      zones.notices,
    );
  }
  return finish([raster, zones], job());
}

/** Options of `marginStats`. */
export interface MarginStatsOptions extends StatisticOptions, ProgressOptions {
  /** "row" by default. "all" gives one row for the whole map. */
  readonly by?: "row" | "column" | "all";
}

/** A statistic of each row, of each column or of all cells: the `row` or `column` from 0, and a column per layer. */
export function marginStats<R extends RasterLike>(raster: R, options: MarginStatsOptions = {}): Summarized<Table, R> {
  const by = checkChoice("by", options.by ?? "row", ["row", "column", "all"]);
  const length = { row: raster.grid.height, column: raster.grid.width, all: 1 }[by];
  const groups = Array.from({ length }, groupStarter(raster, options));
  function* job(): Job<Table> {
    yield* scan([raster], options, (cells, { row, column, width, height }) => {
      const line = new Float64Array(height);
      for (const [k, values] of cells.entries()) {
        if (by === "all") groups[0][k].add(values, 0, values.length);
        for (let j = 0; by === "row" && j < height; j++) groups[row + j][k].add(values, j * width, (j + 1) * width);
        for (let i = 0; by === "column" && i < width; i++) {
          for (let j = 0; j < height; j++) line[j] = values[j * width + i];
          groups[column + i][k].add(line, 0, height);
        }
      }
    });
    return groupTable(raster, by === "all" ? {} : { [by]: numberColumn([...groups.keys()]) }, groups, options);
  }
  return finish([raster], job());
}
