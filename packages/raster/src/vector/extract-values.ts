import {
  type Column,
  cellFromXy,
  makeTable,
  mergeNotices,
  type Notice,
  numberColumn,
  pointsExtent,
  SpoorError,
  samplePoints,
  sampleSource,
  type Table,
  withColumns,
} from "@spoor/core";
import { finish, type Job, wait } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { valueColumn } from "../layers/classes.js";
import { columnNames, freeName } from "../layers/layer-columns.js";
import { accumulatorsOf } from "../summary/accumulator.js";
import { checkListLength } from "../summary/find-cells.js";
import {
  classArithmeticNotices,
  type Statistic,
  type StatisticOptions,
  statisticFor,
  statisticLayer,
} from "../summary/statistic.js";
import { propertyTable } from "./burn-values.js";
import { type PointsInput, placePoints } from "./footprint.js";
import { centreColumns } from "./raster-to-table.js";
import { coverageNotices, type FootprintOptions, shapesOf, visitFootprints } from "./visit-footprints.js";
import { type WeightedAccumulator, weightedAccumulatorsOf } from "./weighted-accumulator.js";

/** Options of `extractValues`. The default `stat` is the mean, and the mode of classes. */
export interface ExtractValuesOptions extends FootprintOptions, StatisticOptions {
  /** For points without a buffer: "nearest" (the default) or "bilinear". */
  readonly method?: "nearest" | "bilinear";
  /** Give the labels of classes instead of their codes. */
  readonly labels?: boolean;
}

function starterOf(stat: Statistic, options: ExtractValuesOptions): () => WeightedAccumulator {
  const start = accumulatorsOf(stat, options);
  const unweighted = (): WeightedAccumulator => {
    const plain = start();
    return { add: (values) => plain.add(values, 0, values.length), result: plain.result };
  };
  return (options.cover && weightedAccumulatorsOf(stat, options)) || unweighted;
}

function addLayers(table: Table, raster: RasterLike, columns: readonly Column[], notices: readonly Notice[]): Table {
  const names = columnNames(raster, table.columns.keys());
  return {
    ...withColumns(table, new Map(names.map((name, k) => [name, columns[k]]))),
    notices: mergeNotices(raster.notices, notices),
  };
}

function* atPoints(raster: RasterLike, input: PointsInput, options: ExtractValuesOptions): Job<Table> {
  const { grid } = raster;
  const { notices, ...points } = placePoints(input, grid);
  let found = 0;
  for (let i = 0; i < points.x.length; i++) if (cellFromXy(grid, points.x[i], points.y[i]) >= 0) found++;
  const coverage = coverageNotices(grid, points.x.length, found, () => pointsExtent(points));
  const values =
    raster.kind === "raster"
      ? samplePoints(raster, points, options)
      : yield* wait(sampleSource(raster, points, options));
  const table = !("kind" in input)
    ? makeTable({ x: input.x, y: input.y })
    : input.kind === "geometry"
      ? propertyTable(input)
      : input;
  return addLayers(
    table,
    raster,
    raster.layers.map((layer, k) => valueColumn(layer, values[k], options.labels)),
    [...notices, ...coverage],
  );
}

function* overShapes(raster: RasterLike, input: PointsInput, options: ExtractValuesOptions): Job<Table> {
  if (options.method === "bilinear") {
    throw new SpoorError(
      "invalid-option",
      "Only single points can be interpolated, not buffers, lines or polygons.",
      "Leave out the method. For exact weights, use cover.",
    );
  }
  const shapes = shapesOf(input, raster.grid);
  const stats = raster.layers.map((layer) => statisticFor(layer, options));
  const starters = stats.map((stat) => starterOf(stat, options));
  const results = starters.map((start) => new Float64Array(shapes.geometries.length).fill(start().result()));
  const counts = new Float64Array(shapes.geometries.length);
  // A feature's batches come one after another, so only one feature's cells are held at a time.
  let open: { feature: number; group: WeightedAccumulator[] } = { feature: -1, group: [] };
  const close = (): void => {
    for (const [k, accumulator] of open.group.entries()) results[k][open.feature] = accumulator.result();
  };
  const notices = yield* visitFootprints(raster, shapes, options, (feature, cells, weights, values) => {
    if (open.feature !== feature) {
      close();
      open = { feature, group: stats.map((stat) => starterOf(stat, options)()) };
    }
    counts[feature] += cells.length;
    for (const [k, accumulator] of open.group.entries()) accumulator.add(values[k], weights);
  });
  close();
  const table = withColumns(shapes.table, new Map([[freeName("cells", new Set(shapes.table.columns.keys())), counts]]));
  const columns = raster.layers.map((layer, k) =>
    valueColumn(statisticLayer(layer, stats[k], {}), results[k], options.labels),
  );
  return addLayers(table, raster, columns, [
    ...shapes.notices,
    ...notices,
    ...classArithmeticNotices(raster.layers, options.stat),
  ]);
}

/**
 * The values at points, or a statistic of the cells in each buffer, line or polygon, in any CRS. Each feature gives a row
 * with its own attributes, the number of `cells` (except for plain points) and a column per layer. A source is read only
 * where the features lie.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 30, ymin: 0, ymax: 10 }, { resolution: 10 });
 * const forest = makeRaster(grid, [{ name: "forest", values: [0, 1, 1] }]);
 * getNumbers(extractValues(forest, makeTable({ x: [10], y: [5] }), { buffer: 8 }), "forest")[0]; // 0.5
 */
export function extractValues<R extends RasterLike>(
  raster: R,
  input: PointsInput,
  options: ExtractValuesOptions = {},
): Summarized<Table, R> {
  const arePoints = !("features" in input) || input.features.every(({ geometry }) => geometry.type === "Point");
  const isPlain =
    arePoints && options.buffer === undefined && (options.stat === undefined || options.method === "bilinear");
  return finish([raster], (isPlain ? atPoints : overShapes)(raster, input, options));
}

/** Options of `extractCells`. */
export interface ExtractCellsOptions extends FootprintOptions {
  /** Give the labels of classes instead of their codes. */
  readonly labels?: boolean;
}

/**
 * Every cell of each feature: rows of `feature` (its index), `cell`, `x`, `y`, `weight` and the layers. The cells of a
 * line come in its order, weighted by its metres in them.
 */
export function extractCells<R extends RasterLike>(
  raster: R,
  input: PointsInput,
  options: ExtractCellsOptions = {},
): Summarized<Table, R> {
  function* job(): Job<Table> {
    const shapes = shapesOf(input, raster.grid);
    const lists: number[][] = Array.from({ length: 3 + raster.layers.length }, () => []);
    const notices = yield* visitFootprints(raster, shapes, options, (feature, cells, weights, values) => {
      checkListLength(lists[0].length + cells.length);
      for (const [k, array] of [cells.map(() => feature), cells, weights, ...values].entries())
        for (const value of array) lists[k].push(value);
    });
    const isLine = shapes.geometries.map(({ type }) => type.endsWith("LineString"));
    const [owners, numbers] = lists;
    const order = [...owners.keys()].sort(
      (a, b) => owners[a] - owners[b] || (isLine[owners[a]] ? a - b : numbers[a] - numbers[b]),
    );
    const [feature, cell, weight, ...values] = lists.map((list) => Float64Array.from(order, (i) => list[i]));
    const table = makeTable({ feature, ...centreColumns(raster.grid, cell), weight: numberColumn(weight) });
    return addLayers(
      table,
      raster,
      raster.layers.map((layer, k) => valueColumn(layer, values[k], options.labels)),
      [...shapes.notices, ...notices],
    );
  }
  return finish([raster], job());
}
