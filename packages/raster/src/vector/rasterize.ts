import {
  cellFromXy,
  checkChoice,
  type Features,
  formatGrid,
  type Grid,
  type Notice,
  type Raster,
  type RasterSource,
  type Table,
  type Window,
} from "@spoor/core";
import { derive, deriveSource, type Operation } from "../blocks/derive.js";
import type { RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, computedLayer, flagLayer, layerHolding } from "../blocks/result-layers.js";
import { createScratch } from "../blocks/scratch.js";
import { intersectWindows } from "../blocks/windows.js";
import { createSummarizer, type StatisticOptions, statisticLayer } from "../summary/statistic.js";
import { burnValues, propertyTable } from "./burn-values.js";
import { type Area, featuresOnGrid, footprintOf, placePoints } from "./footprint.js";

/** Options of `rasterize`. Where features share a cell, `stat` decides: by default the "last". */
export interface RasterizeOptions extends StatisticOptions, ComputeOptions {
  readonly grid: Grid;
  /** A property or column, one number for all, or one for each. By default, features are numbered from 1. */
  readonly field?: string | number | ArrayLike<number>;
  /**
   * Which cells a polygon takes: those whose "centre" it holds (the default), or all that it "touches". With "cover", a
   * cell holds the sum of the exact shares that polygons cover, or of the metres that lines run, times `field` if given.
   */
  readonly method?: "centre" | "touches" | "cover";
  /** The value of the other cells: missing by default, and 0 for "cover". */
  readonly background?: number;
  /** Return a source that computes the windows that are read, for a grid larger than memory. */
  readonly lazy?: boolean;
}

/** The cells of all geometries. Those of points and lines are kept by row, as runs of column, feature and weight. */
interface Marks {
  readonly areas: { readonly area: Area; readonly feature: number }[];
  readonly rows: Map<number, number[]>;
  readonly table: Table;
  readonly notices: Notice[];
}

function findMarks(input: Features | Table, grid: Grid, cover: boolean): Marks {
  const rows = new Map<number, number[]>();
  const areas: Marks["areas"] = [];
  let outside = 0;
  const mark = (cell: number, feature: number, weight: number): void => {
    const row = Math.floor(cell / grid.width);
    if (!rows.get(row)?.push(cell % grid.width, feature, weight)) rows.set(row, [cell % grid.width, feature, weight]);
  };
  const placed = input.kind === "geometry" ? featuresOnGrid(input, grid) : placePoints(input, grid);
  if ("features" in placed) {
    for (const [feature, { geometry }] of placed.features.entries()) {
      const footprint = footprintOf(grid, geometry, cover);
      if ("window" in footprint) areas.push({ area: footprint, feature });
      else if (footprint.cells.length === 0) outside++;
      else for (let k = 0; k < footprint.cells.length; k++) mark(footprint.cells[k], feature, footprint.weights[k]);
    }
  } else {
    for (let i = 0; i < placed.x.length; i++) {
      const cell = cellFromXy(grid, placed.x[i], placed.y[i]);
      if (cell < 0) outside++;
      else mark(cell, i, 1);
    }
  }
  const table = input.kind === "geometry" ? propertyTable(input) : input;
  const message = `${outside} of ${table.rowCount} ${input.kind === "geometry" ? "features" : "points"} are not on the grid (${formatGrid(grid)}).`;
  return {
    areas,
    rows,
    table,
    notices: [...placed.notices, ...(outside > 0 ? [{ code: "outside-raster", message, count: outside }] : [])],
  };
}

type Painter = (window: Window, visit: (at: number, feature: number, weight: number) => void) => void;

function painterOf({ areas, rows }: Marks): Painter {
  const scratch = createScratch();
  return (window, visit) => {
    for (const { area, feature } of areas) {
      const part = intersectWindows(area.window, window);
      if (!part) continue;
      const weights = area.fill(part, scratch(0, part.width * part.height));
      for (let j = 0, k = 0; j < part.height; j++) {
        const start = (part.row + j - window.row) * window.width + part.column - window.column;
        for (let i = 0; i < part.width; i++, k++) if (weights[k] > 0) visit(start + i, feature, weights[k]);
      }
    }
    for (let j = 0; j < window.height; j++) {
      const marks = rows.get(window.row + j) ?? [];
      for (let k = 0; k < marks.length; k += 3) {
        const i = marks[k] - window.column;
        if (i >= 0 && i < window.width) visit(j * window.width + i, marks[k + 1], marks[k + 2]);
      }
    }
  };
}

/** Sorts the features by cell, with one pass to count and one to place them, and summarizes each cell's in their order. */
function summarizeMarks(
  paint: Painter,
  window: Window,
  out: Float64Array,
  summarize: (features: Int32Array) => number,
): void {
  const ends = new Int32Array(out.length + 1);
  paint(window, (at) => void ends[at + 1]++);
  for (let at = 0; at < out.length; at++) ends[at + 1] += ends[at];
  const features = new Int32Array(ends[out.length]);
  paint(window, (at, feature) => {
    features[ends[at]++] = feature;
  });
  for (let at = 0, start = 0; at < out.length; start = ends[at++]) {
    if (ends[at] > start) out[at] = summarize(features.subarray(start, ends[at]).sort());
  }
}

/**
 * Writes features, or the points of a track or table, into the cells of a grid. They are moved into its CRS first.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 20, ymin: 0, ymax: 10 }, { resolution: 10 });
 * rasterize(makeTable({ x: [1, 2, 15], y: [5, 5, 5] }), { grid, stat: "count" }).layers[0].values; // 2, 1
 */
export function rasterize(input: Features | Table, options: RasterizeOptions & { readonly lazy?: false }): Raster;
/** The same, as a source that computes the windows that are read. */
export function rasterize(input: Features | Table, options: RasterizeOptions & { readonly lazy: true }): RasterSource;
/** The same, in either form. */
export function rasterize(input: Features | Table, options: RasterizeOptions): RasterLike;
export function rasterize(input: Features | Table, options: RasterizeOptions): RasterLike {
  const { grid, field, stat = "last" } = options;
  const method = checkChoice("method", options.method ?? "centre", ["centre", "touches", "cover"]);
  const { background = method === "cover" ? 0 : Number.NaN } = options;
  const marks = findMarks(input, grid, method !== "centre");
  const { values, categories } = burnValues(marks.table, method === "cover" ? (field ?? 1) : field);
  const name = typeof field === "string" ? field : method === "cover" ? "cover" : stat === "count" ? "count" : "value";
  const burnt = {
    ...layerHolding(flagLayer({ name }), [...new Set(values), background, Number.NaN]),
    ...(categories ? { categories } : {}),
  };
  const summarize = createSummarizer(stat, options);
  const paint = painterOf(marks);
  const scratch = createScratch();
  const summarizeFeatures = (features: Int32Array): number => {
    const present = scratch(1, features.length);
    let count = 0;
    for (const feature of features) if (!Number.isNaN(values[feature])) present[count++] = values[feature];
    return summarize(present, count, features.length);
  };
  const operation: Operation = {
    grid,
    layers: [method === "cover" ? computedLayer({ name }, options) : statisticLayer(burnt, stat, options)],
    notices: marks.notices,
    tile: { width: 1024, height: 128 },
    kernel({ out: [out], window }) {
      out.fill(background);
      const seen = scratch(0, out.length).fill(-1);
      if (method === "cover") {
        paint(window, (at, feature, weight) => {
          out[at] = (seen[at]++ < 0 ? 0 : out[at]) + weight * values[feature];
        });
      } else if (stat === "last" && options.skipMissing !== false) {
        paint(window, (at, feature) => {
          if (feature < seen[at] || Number.isNaN(values[feature])) return;
          seen[at] = feature;
          out[at] = values[feature];
        });
      } else summarizeMarks(paint, window, out, summarizeFeatures);
    },
  };
  return options.lazy ? deriveSource([], operation) : derive<Raster>([], operation, options);
}
