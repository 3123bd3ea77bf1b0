import { type Analysis, SpoorError } from "@spoor/core/plugin";
import { EXTENT, PRECISION, RASTER, rasterCommand, STAT, toExtent, toPair } from "./declare.js";

const METHOD = {
  type: "choice",
  choices: ["nearest", "bilinear"],
  description: "Bilinear by default. Classes always take the nearest cell.",
} as const;
const RESOLUTION = {
  type: "numbers",
  above: 0,
  description: "The side of a new cell, or its width and height, in the unit of the CRS.",
} as const;
const FACTOR = {
  type: "numbers",
  integer: true,
  min: 1,
  default: [2],
  description: "The small cells along the side of a large one, or across and down.",
} as const;
const SNAP = {
  type: "choice",
  choices: ["near", "in", "out"],
  default: "near",
  description: "How the extent is fitted to the cells.",
} as const;

export const extentAnalyses: readonly Analysis[] = [
  rasterCommand({
    id: "resample-raster",
    title: "Resample a raster",
    summary: "Carries a raster onto the grid of another, in any CRS, or onto cells of another size.",
    inputs: {
      ...RASTER,
      like: { type: "raster", optional: true, description: "A raster whose grid the result takes." },
    },
    parameters: { resolution: RESOLUTION, method: METHOD, ...PRECISION },
    result: "The raster on the new grid.",
    async make(spoor, { raster, like }, options) {
      const { gridExtent, makeGrid } = await import("@spoor/core");
      if (!like && !options.resolution)
        throw new SpoorError("missing-option", "The new grid is not given.", "Give --like RASTER or --resolution.");
      const model = (like ?? raster).grid;
      const grid = options.resolution
        ? makeGrid(gridExtent(model), { resolution: toPair("resolution", options.resolution), crs: model.crs })
        : model;
      return spoor.resampleRaster(raster, { ...options, grid });
    },
  }),
  rasterCommand({
    id: "project-raster",
    title: "Project a raster",
    summary: "Moves a raster into another CRS.",
    inputs: RASTER,
    parameters: {
      toCrs: { type: "text", required: true, description: "The new CRS, such as EPSG:3035." },
      resolution: RESOLUTION,
      method: METHOD,
      ...PRECISION,
    },
    result: "The raster in the new CRS.",
    async make(spoor, { raster }, { resolution, ...options }) {
      const crs = (await import("@spoor/core")).parseCrs(options.toCrs);
      return spoor.projectRaster(raster, {
        ...options,
        crs,
        resolution: resolution && toPair("resolution", resolution),
      });
    },
  }),
  rasterCommand({
    id: "crop-raster",
    title: "Crop a raster",
    summary: "The part of a raster within an extent, or around features.",
    inputs: { ...RASTER, features: { type: "geometry", optional: true, description: "Crop to their extent." } },
    parameters: { extent: EXTENT, snap: SNAP },
    result: "The cropped raster.",
    make: (spoor, { raster, features }, { extent, ...options }) =>
      spoor.cropRaster(raster, { ...options, features, extent: extent && toExtent(extent) }),
  }),
  rasterCommand({
    id: "extend-raster",
    title: "Extend a raster",
    summary: "Adds rows and columns around a raster.",
    inputs: RASTER,
    parameters: {
      cells: {
        type: "numbers",
        integer: true,
        min: 0,
        description: "The cells to add on every side, or the columns and the rows.",
      },
      extent: EXTENT,
      snap: SNAP,
      value: { type: "number", description: "The value of the new cells; missing by default." },
    },
    result: "The extended raster.",
    make: (spoor, { raster }, { cells, extent, ...options }) =>
      spoor.extendRaster(raster, {
        ...options,
        cells: cells && toPair("cells", cells),
        extent: extent && toExtent(extent),
      }),
  }),
  rasterCommand({
    id: "trim-raster",
    title: "Trim a raster",
    summary: "Removes the outer rows and columns that hold no data.",
    inputs: RASTER,
    parameters: {
      padding: { type: "number", integer: true, min: 0, default: 0, unit: "cells", description: "The margin to keep." },
      values: { type: "numbers", description: "Values that are trimmed as missing cells are." },
    },
    result: "The trimmed raster.",
    seesWholeMap: true,
    make: (spoor, { raster }, options) => spoor.trimRaster(raster, options),
  }),
  rasterCommand({
    id: "mosaic-rasters",
    title: "Mosaic rasters",
    summary: "Joins rasters whose cells line up, such as the tiles of a map.",
    inputs: { rasters: { type: "raster", multiple: true, description: "The parts." } },
    parameters: {
      stat: { ...STAT.stat, default: "first", description: "What decides where parts overlap." },
      ...PRECISION,
    },
    result: "One raster that covers all.",
    make: (spoor, { rasters }, options) => spoor.mosaicRasters(rasters, options),
  }),
  rasterCommand({
    id: "aggregate-raster",
    title: "Aggregate a raster",
    summary: "Joins blocks of cells into larger cells.",
    inputs: RASTER,
    parameters: {
      factor: FACTOR,
      ...STAT,
      expand: { type: "boolean", default: true, description: "Keep the incomplete cells at the right and the bottom." },
      ...PRECISION,
    },
    result: "The coarser raster.",
    make: (spoor, { raster }, options) =>
      spoor.aggregateRaster(raster, { ...options, factor: toPair("factor", options.factor) }),
  }),
  rasterCommand({
    id: "disaggregate-raster",
    title: "Disaggregate a raster",
    summary: "Splits each cell into smaller ones.",
    inputs: RASTER,
    parameters: {
      factor: FACTOR,
      method: { ...METHOD, default: "nearest", description: "Repeat each value, or interpolate." },
      ...PRECISION,
    },
    result: "The finer raster.",
    make: (spoor, { raster }, options) =>
      spoor.disaggregateRaster(raster, { ...options, factor: toPair("factor", options.factor) }),
  }),
  rasterCommand({
    id: "shift-raster",
    title: "Shift a raster",
    summary: "Moves a raster east and north, without changing its cells.",
    inputs: RASTER,
    parameters: {
      dx: { type: "number", default: 0, description: "East, in the unit of the CRS." },
      dy: { type: "number", default: 0, description: "North, in the unit of the CRS." },
    },
    result: "The shifted raster.",
    make: (spoor, { raster }, options) => spoor.shiftRaster(raster, options),
  }),
  rasterCommand({
    id: "flip-raster",
    title: "Flip a raster",
    summary: "Mirrors a raster, or swaps its rows with its columns.",
    inputs: RASTER,
    parameters: {
      direction: {
        type: "choice",
        choices: ["vertical", "horizontal", "transpose"],
        default: "vertical",
        description: "Vertical swaps north and south.",
      },
    },
    result: "The flipped raster.",
    make: (spoor, { raster }, { direction }) =>
      direction === "transpose" ? spoor.transposeRaster(raster) : spoor.flipRaster(raster, { direction }),
  }),
  rasterCommand({
    id: "rotate-longitudes",
    title: "Rotate longitudes",
    summary: "Turns a global raster to start at another longitude, as from 0…360 to −180…180.",
    inputs: RASTER,
    parameters: { west: { type: "number", default: -180, unit: "°", description: "Where the result starts." } },
    result: "The turned raster.",
    make: (spoor, { raster }, options) => spoor.rotateLongitudes(raster, options),
  }),
  rasterCommand({
    id: "rectify-raster",
    title: "Rectify a raster",
    summary: "Carries the cells of a rotated image onto a north-up grid.",
    inputs: RASTER,
    parameters: {
      transform: {
        type: "numbers",
        required: true,
        description: "The six numbers of the image's geotransform, in GDAL's order.",
      },
      resolution: RESOLUTION,
      method: { ...METHOD, default: "nearest", description: "Take the nearest cell, or interpolate." },
    },
    result: "The north-up raster.",
    make: (spoor, { raster }, { transform: [a, b, c, d, e, f], resolution, method }) =>
      spoor.rectifyRaster(raster, {
        transform: [a, b, c, d, e, f],
        method,
        resolution: resolution && toPair("resolution", resolution),
      }),
  }),
];
