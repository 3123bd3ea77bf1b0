import type { Analysis } from "@spoor/core/plugin";
import { OVERLAY_METHODS } from "../geometry/overlay-methods.js";
import { FEATURES, geometryCommand, RASTER, rasterCommand, STAT, tableCommand, toPair } from "./declare.js";

const FOOTPRINT = {
  buffer: { type: "number", above: 0, unit: "m", description: "For points: take the cells within this distance." },
  cover: {
    type: "boolean",
    default: false,
    description: "Weigh cells by the share that a polygon covers, or the metres that a line runs.",
  },
  labels: { type: "boolean", default: false, description: "Give the labels of classes instead of their codes." },
} as const;

const LIKE = { like: { type: "raster", flag: true, description: "A raster whose grid the result takes." } } as const;
const FIELD = {
  type: "text",
  description: "The property to write. By default, features are numbered from 1.",
} as const;

export const vectorAnalyses: readonly Analysis[] = [
  tableCommand({
    id: "extract-values",
    title: "Values under features",
    summary: "The values at points, or a statistic of the cells in each buffer, line or polygon.",
    inputs: { ...RASTER, ...FEATURES },
    parameters: {
      ...STAT,
      ...FOOTPRINT,
      method: {
        type: "choice",
        choices: ["nearest", "bilinear"],
        default: "nearest",
        description: "For points without a buffer.",
      },
    },
    result: "One row per feature, with its properties and a column per layer.",
    make: (spoor, { raster, features }, options) => spoor.extractValues(raster, features, options),
  }),
  tableCommand({
    id: "extract-cells",
    title: "Cells under features",
    summary: "Every cell of each buffer, line or polygon, with its weight and values.",
    inputs: { ...RASTER, ...FEATURES },
    parameters: FOOTPRINT,
    result: "One row per feature and cell.",
    make: (spoor, { raster, features }, options) => spoor.extractCells(raster, features, options),
  }),
  rasterCommand({
    id: "rasterize",
    title: "Rasterize",
    summary: "Writes points, lines or polygons into the cells of a grid.",
    inputs: { ...FEATURES, ...LIKE },
    parameters: {
      field: FIELD,
      stat: { ...STAT.stat, default: "last", description: "What decides where features share a cell." },
      method: {
        type: "choice",
        choices: ["centre", "touches", "cover"],
        default: "centre",
        description: "Which cells a polygon takes. Cover gives the share covered, or the metres of line.",
      },
      background: { type: "number", description: "The value of the other cells." },
    },
    result: "The features as cells.",
    make: (spoor, { features, like }, options) =>
      spoor.rasterize(features, { ...options, grid: like.grid, lazy: true }),
  }),
  tableCommand({
    id: "raster-to-table",
    title: "Raster to table",
    summary: "A row for each cell, with its centre and values.",
    inputs: RASTER,
    parameters: {
      skipMissing: { type: "boolean", default: true, description: "Leave out the cells that every layer lacks." },
      long: { type: "boolean", default: false, description: "Give a row for each cell and layer." },
      labels: FOOTPRINT.labels,
    },
    result: "One row per cell.",
    make: (spoor, { raster }, options) => spoor.rasterToTable(raster, options),
  }),
  rasterCommand({
    id: "raster-from-table",
    title: "Raster from table",
    summary: "A raster from rows whose x and y are the centres of its cells.",
    inputs: { table: { type: "table", description: "Columns x and y, and one for each layer." } },
    parameters: {
      resolution: {
        type: "numbers",
        above: 0,
        description: "The side of a cell, or its width and height. By default it is worked out.",
      },
      gridCrs: { type: "text", description: "The CRS of x and y, such as EPSG:32632." },
    },
    result: "The raster.",
    seesWholeMap: true,
    async make(spoor, { table }, { resolution, gridCrs }) {
      const crs = gridCrs ? (await import("@spoor/core")).parseCrs(gridCrs) : null;
      return spoor.rasterFromTable(table, { crs, resolution: resolution && toPair("resolution", resolution) });
    },
  }),
  geometryCommand({
    id: "raster-to-points",
    title: "Raster to points",
    summary: "A point at the centre of each cell that has a value.",
    inputs: RASTER,
    parameters: { labels: FOOTPRINT.labels },
    result: "Points, with the layers as properties.",
    make: (spoor, { raster }, options) => spoor.rasterToPoints(raster, options),
  }),
  geometryCommand({
    id: "polygonize",
    title: "Raster to polygons",
    summary: "The outlines of each value, patch or cell.",
    inputs: RASTER,
    parameters: {
      by: {
        type: "choice",
        choices: ["value", "patch", "cell"],
        default: "value",
        description: "What makes one feature.",
      },
    },
    result: "Polygons, with their value and their area in m².",
    make: (spoor, { raster }, options) => spoor.polygonize(raster, options),
  }),
  geometryCommand({
    id: "raster-contours",
    title: "Contour lines",
    summary: "The lines along which a raster has given values.",
    inputs: RASTER,
    parameters: { levels: { type: "numbers", description: "The values; by default about ten round ones." } },
    result: "A feature for each level.",
    make: (spoor, { raster }, options) => spoor.rasterContours(raster, options),
  }),
  geometryCommand({
    id: "overlay-features",
    title: "Overlay polygons",
    summary: "Intersects, unites, clips or erases features with polygons, keeping their properties.",
    inputs: { ...FEATURES, polygons: { type: "geometry", description: "The second set, in any CRS." } },
    parameters: {
      method: {
        type: "choice",
        choices: OVERLAY_METHODS,
        default: "intersection",
        description: "Which pieces to keep.",
      },
    },
    result: "The pieces.",
    make: (spoor, { features, polygons }, options) => spoor.overlayFeatures(features, polygons, options),
  }),
  geometryCommand({
    id: "split-overlaps",
    title: "Split overlaps",
    summary: "Cuts overlapping polygons, such as home ranges, into the pieces that each combination shares.",
    inputs: FEATURES,
    parameters: {},
    result: "The pieces, with the count and indices of their polygons.",
    make: (spoor, { features }, options) => spoor.splitOverlaps(features, options),
  }),
  geometryCommand({
    id: "dissolve-features",
    title: "Dissolve features",
    summary: "Merges all features, or each group of them, into one.",
    inputs: { features: { ...FEATURES.features, multiple: true } },
    parameters: {
      by: { type: "texts", description: "The properties that make a group." },
      sum: { type: "texts", description: "The properties to add up." },
    },
    result: "A feature for each group.",
    make: (spoor, { features }, { by, sum = [] }) =>
      spoor.dissolveFeatures(spoor.bindFeatures(features), {
        by,
        stats: Object.fromEntries(sum.map((name) => [name, "sum"])),
      }),
  }),
  geometryCommand({
    id: "bind-features",
    title: "Bind features",
    summary: "Joins files of features into one.",
    inputs: { features: { ...FEATURES.features, multiple: true } },
    parameters: {},
    result: "All features, in the CRS of the first file.",
    make: (spoor, { features }) => spoor.bindFeatures(features),
  }),
  geometryCommand({
    id: "buffer-features",
    title: "Buffer features",
    summary: "The area within a distance of each feature.",
    inputs: FEATURES,
    parameters: {
      radius: {
        type: "number",
        required: true,
        unit: "m",
        description: "The distance. A negative one shrinks polygons.",
      },
    },
    result: "Polygons.",
    make: (spoor, { features }, options) => spoor.bufferFeatures(features, options),
  }),
];
