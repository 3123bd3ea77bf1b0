import {
  type Cell,
  type Column,
  type Features,
  filterRows,
  type Geometry,
  type Grid,
  makeFeatures,
  makeTable,
  numberColumn,
  type ProgressOptions,
  type Table,
  toRecords,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import { finish, type Job } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { checkCell } from "../grid/cell-numbers.js";
import { readCells } from "../layers/cell-values.js";
import { valueColumn } from "../layers/classes.js";
import { columnNames, layerColumns } from "../layers/layer-columns.js";
import { listCells } from "../summary/find-cells.js";

/** Options of `rasterToPoints`. */
export interface RasterToPointsOptions extends ProgressOptions {
  /** Leave out the cells that every layer lacks (the default). */
  readonly skipMissing?: boolean;
  /** Only these cells, in this order. */
  readonly cells?: ArrayLike<number>;
  /** Give the labels of classes instead of their codes. */
  readonly labels?: boolean;
}

/** Options of `rasterToTable`. */
export interface RasterToTableOptions extends RasterToPointsOptions {
  /** Give a row for each cell and layer, with the columns `layer` and `value`. */
  readonly long?: boolean;
}

export function centreColumns(grid: Grid, cells: Float64Array): Record<string, Column> {
  return {
    cell: numberColumn(cells),
    x: numberColumn(cells.map((cell) => xFromColumn(grid, cell % grid.width))),
    y: numberColumn(cells.map((cell) => yFromRow(grid, Math.floor(cell / grid.width)))),
  };
}

export function* cellTable(
  raster: RasterLike,
  cells: Float64Array,
  options: RasterToPointsOptions,
  onlyComplete = false,
): Job<Table> {
  const values = yield* readCells(raster, cells, options);
  const layers = columnNames(raster, ["cell", "x", "y"]).map((name, k): [string, Column] => [
    name,
    valueColumn(raster.layers[k], values[k], options.labels),
  ]);
  const table = makeTable(new Map([...Object.entries(centreColumns(raster.grid, cells)), ...layers]), {
    notices: raster.notices,
  });
  return onlyComplete ? filterRows(table, (row) => values.every((layer) => !Number.isNaN(layer[row]))) : table;
}

function* tabulate(raster: RasterLike, options: RasterToTableOptions): Job<Table> {
  const keepsAll = options.skipMissing === false;
  const cells = options.cells
    ? Float64Array.from(options.cells, (cell) => checkCell(raster.grid, cell))
    : yield* listCells(raster, options, (layers, i) => keepsAll || layers.some((values) => !Number.isNaN(values[i])));
  const quiet = { signal: options.signal, labels: options.labels };
  if (!options.long) return yield* cellTable(raster, cells, quiet);
  const values = yield* readCells(raster, cells, quiet);
  const rows = new Float64Array(cells.length * values.length).map((_, k) => k);
  const layerOf = (row: number): number => Math.floor(row / cells.length);
  const value = rows.map((row) => values[layerOf(row)][row % cells.length]);
  const columns = {
    ...centreColumns(
      raster.grid,
      rows.map((row) => cells[row % cells.length]),
    ),
    ...layerColumns(raster, Array.from(rows, layerOf)),
    value,
  };
  return filterRows(makeTable(columns, { notices: raster.notices }), (row) => keepsAll || !Number.isNaN(value[row]));
}

/** A row for each cell: `cell`, the `x` and `y` of its centre, and a column per layer. */
export function rasterToTable<R extends RasterLike>(
  raster: R,
  options: RasterToTableOptions = {},
): Summarized<Table, R> {
  return finish([raster], tabulate(raster, options));
}

/** A point at the centre of each cell, with the layers as its properties. */
export function rasterToPoints<R extends RasterLike>(
  raster: R,
  options: RasterToPointsOptions = {},
): Summarized<Features, R> {
  function* job(): Job<Features> {
    const table = yield* tabulate(raster, { ...options, long: false });
    const features = toRecords(table).map(({ x, y, ...properties }) => ({
      geometry: { type: "Point", coordinates: [x, y] } as Geometry,
      properties: properties as Record<string, Cell>,
    }));
    return makeFeatures(features, { crs: raster.grid.crs, notices: table.notices });
  }
  return finish([raster], job());
}
