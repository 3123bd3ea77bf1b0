import { type Cell, type Column, makeTable, numberColumn, SpoorError, type Table, textColumn } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, computedLayer } from "../blocks/result-layers.js";
import { valueColumn } from "../layers/classes.js";
import { columnNames } from "../layers/layer-columns.js";
import { fillPlace } from "./calculate.js";

/** Options of `mapCells`. */
export interface MapCellsOptions extends ComputeOptions {
  /** Gets a cell's value in each layer, with NaN for missing, in an array that is reused. Returns one value per name. */
  readonly map: (values: Float64Array) => number | ArrayLike<number>;
  /** The layers of the result; one, "value", by default. */
  readonly names?: readonly string[];
}

function checkLength(what: string, length: number | undefined, expected: number): void {
  if (length === expected) return;
  throw new SpoorError(
    "invalid-result",
    `The function returned ${length ?? "no"} ${what}, not ${expected}.`,
    `Return ${expected}, with NaN for missing.`,
  );
}

/**
 * Applies a function of your own to every cell, across layers. Join several rasters with `stackLayers` first.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 1, ymin: 0, ymax: 1 }, { resolution: 1 });
 * mapCells(makeRaster(grid, [{ values: [3] }, { values: [4] }]), { map: ([u, v]) => Math.hypot(u, v) }).layers[0].values[0]; // 5
 */
export function mapCells<R extends RasterLike>(raster: R, options: MapCellsOptions): Derived<R> {
  const { map, names = ["value"] } = options;
  const values = new Float64Array(raster.layers.length);
  return derive(
    [raster],
    {
      layers: names.map((name) => computedLayer({ name }, options)),
      kernel({ cells, out }) {
        for (let i = 0; i < out[0].length; i++) {
          for (let k = 0; k < values.length; k++) values[k] = cells[k][i];
          const result = map(values);
          checkLength("values for a cell", typeof result === "number" ? 1 : result?.length, out.length);
          if (typeof result === "number") out[0][i] = result;
          else for (let k = 0; k < out.length; k++) out[k][i] = result[k] ?? Number.NaN;
        }
      },
    },
    options,
  );
}

/** Options of `predictRaster`. */
export interface PredictRasterOptions extends ComputeOptions {
  /**
   * Gets a batch of cells as a table of `x`, `y` and the layers, with classes as categories. Returns a value for each
   * row, or one such array per name.
   */
  readonly predict: (cells: Table) => ArrayLike<number> | readonly ArrayLike<number>[];
  /** The layers of the result; one, "prediction", by default. */
  readonly names?: readonly string[];
  /** Further columns, with one value everywhere. */
  readonly constants?: Readonly<Record<string, number | string>>;
  /** Leave out the cells that any layer lacks (the default). */
  readonly skipMissing?: boolean;
}

/**
 * Maps a model's predictions from covariates, or from `x` and `y` to interpolate.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 2, ymin: 0, ymax: 1 }, { resolution: 1 });
 * const forest = makeRaster(grid, [{ name: "forest", values: [0, 1] }]);
 * predictRaster(forest, { predict: (cells) => evaluateExpression(cells, "exp(0.7 * forest)") }).layers[0].values[0]; // 1
 */
export function predictRaster<R extends RasterLike>(raster: R, options: PredictRasterOptions): Derived<R> {
  const { names = ["prediction"], constants = {} } = options;
  const headers = columnNames(raster, ["x", "y"]);
  const repeat = (value: Cell, length: number): Column =>
    typeof value === "number"
      ? numberColumn(new Float64Array(length).fill(value))
      : textColumn(new Array(length).fill(value));
  return derive(
    [raster],
    {
      layers: names.map((name) => computedLayer({ name }, options)),
      kernel({ cells, out, window }) {
        for (const layer of out) layer.fill(Number.NaN);
        const all = new Float64Array(out[0].length).map((_, i) => i);
        const rows =
          options.skipMissing === false ? all : all.filter((i) => cells.every((layer) => !Number.isNaN(layer[i])));
        if (rows.length === 0) return;
        const take = (values: Float64Array): Float64Array => rows.map((i) => values[i]);
        const columns = new Map<string, Column>();
        for (const name of ["x", "y"])
          columns.set(name, numberColumn(take(fillPlace(name, raster.grid, window, new Float64Array(all.length)))));
        for (const [k, layer] of raster.layers.entries())
          columns.set(headers[k], valueColumn(layer, take(cells[k]), true));
        for (const [name, value] of Object.entries(constants)) columns.set(name, repeat(value, rows.length));
        const result = options.predict(makeTable(columns));
        const predictions = (
          typeof result[0] === "object" && result[0] !== null ? result : [result]
        ) as readonly ArrayLike<number>[];
        checkLength("arrays", predictions.length, out.length);
        for (const [k, values] of predictions.entries()) {
          checkLength("predictions", values.length, rows.length);
          for (let i = 0; i < rows.length; i++) out[k][rows[i]] = values[i] ?? Number.NaN;
        }
      },
    },
    options,
  );
}
