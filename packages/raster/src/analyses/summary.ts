import type { Analysis } from "@spoor/core/plugin";
import { EXTENT, RASTER, RASTERS, STAT, tableCommand, toExtent } from "./declare.js";

const DIGITS = {
  digits: { type: "number", integer: true, description: "Round values to this many decimals first." },
} as const;
const COUNTING = {
  ...DIGITS,
  skipMissing: { type: "boolean", default: false, description: "Leave missing cells out." },
} as const;

export const summaryAnalyses: readonly Analysis[] = [
  tableCommand({
    id: "raster-stats",
    title: "Raster statistics",
    summary: "The count, range, mean and standard deviation of each layer.",
    inputs: RASTER,
    parameters: {},
    result: "One row per layer.",
    make: (spoor, { raster }, options) => spoor.rasterStats(raster, options),
  }),
  tableCommand({
    id: "raster-quantiles",
    title: "Raster quantiles",
    summary: "Exact quantiles of each layer.",
    inputs: RASTER,
    parameters: {
      probabilities: { type: "numbers", min: 0, max: 1, default: [0, 0.25, 0.5, 0.75, 1], description: "From 0 to 1." },
    },
    result: "One row per layer and probability.",
    make: (spoor, { raster }, options) => spoor.rasterQuantiles(raster, options),
  }),
  tableCommand({
    id: "frequencies",
    title: "Frequencies of values",
    summary: "The cells and true area of each value or class.",
    inputs: RASTER,
    parameters: COUNTING,
    result: "One row per layer and value, with the area in m².",
    make: (spoor, { raster }, options) => spoor.frequencies(raster, options),
  }),
  tableCommand({
    id: "cross-tabulate",
    title: "Cross-table of rasters",
    summary: "The cells and true area of each combination of values, as for land-cover change.",
    inputs: RASTERS,
    parameters: COUNTING,
    result: "One row per combination, with the area in m².",
    make: (spoor, { rasters }, options) => spoor.crossTabulate(spoor.stackLayers(rasters), options),
  }),
  tableCommand({
    id: "zonal-stats",
    title: "Statistics by zone",
    summary: "A statistic of the cells in each zone of another raster.",
    inputs: { ...RASTER, zones: { type: "raster", description: "The zones, on the same grid." } },
    parameters: { ...STAT, ...DIGITS },
    result: "One row per zone, and a column per layer.",
    make: (spoor, { raster, zones }, options) => spoor.zonalStats(raster, { ...options, zones }),
  }),
  tableCommand({
    id: "margin-stats",
    title: "Statistics by row or column",
    summary: "A statistic of each row, of each column or of all cells.",
    inputs: RASTER,
    parameters: {
      by: { type: "choice", choices: ["row", "column", "all"], default: "row", description: "What makes a group." },
      ...STAT,
    },
    result: "One row per group, and a column per layer.",
    make: (spoor, { raster }, options) => spoor.marginStats(raster, options),
  }),
  tableCommand({
    id: "layer-covariance",
    title: "Correlation of layers",
    summary: "The covariance and correlation of every pair of layers, to spot collinear covariates.",
    inputs: { ...RASTERS, weights: { type: "raster", optional: true, description: "The weight of each cell." } },
    parameters: {},
    result: "One row per pair of layers.",
    make: (spoor, { rasters, weights }, options) =>
      spoor.layerCovariance(spoor.stackLayers(rasters), { ...options, weights }),
  }),
  tableCommand({
    id: "spatial-autocorrelation",
    title: "Spatial autocorrelation",
    summary: "Moran's I and Geary's C of each layer, over the eight neighbours.",
    inputs: RASTER,
    parameters: {},
    result: "One row per layer.",
    make: (spoor, { raster }, options) => spoor.spatialAutocorrelation(raster, options),
  }),
  tableCommand({
    id: "sample-cells",
    title: "Sample cells",
    summary: "A random, regular or stratified sample of cells.",
    inputs: RASTERS,
    parameters: {
      size: {
        type: "number",
        integer: true,
        min: 1,
        default: 100,
        description: "The number of cells: in all, or of each class.",
      },
      method: {
        type: "choice",
        choices: ["random", "regular", "stratified"],
        default: "random",
        description: "Strata are the values of the first layer.",
      },
      extent: EXTENT,
      seed: { type: "number", integer: true, default: 1, description: "The seed of the random numbers." },
    },
    result: "One row per cell, with its centre and values.",
    make: (spoor, { rasters }, options) =>
      spoor.sampleCells(spoor.stackLayers(rasters), { ...options, extent: options.extent && toExtent(options.extent) }),
  }),
];
