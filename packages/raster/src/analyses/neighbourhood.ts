import type { Analysis } from "@spoor/core/plugin";
import { TERRAIN_MEASURES } from "../neighbourhood/terrain-measures.js";
import {
  DIRECTIONS,
  neighbourCount,
  PRECISION,
  RASTER,
  rasterCommand,
  STAT,
  tableCommand,
  toGroups,
  toPair,
} from "./declare.js";

const SIZE = { type: "numbers", integer: true, min: 1, unit: "cells" } as const;
const ELEVATION = { raster: { type: "raster", description: "Elevations, in metres." } } as const;

export const neighbourhoodAnalyses: readonly Analysis[] = [
  rasterCommand({
    id: "focal",
    title: "Moving window",
    summary: "A statistic of the cells around each cell. Missing cells and the outside are skipped.",
    inputs: RASTER,
    parameters: {
      size: { ...SIZE, description: "The window's side (odd), or its width and height. 3 if no window is given." },
      radius: {
        type: "number",
        above: 0,
        unit: "m",
        description: "The radius of a circle, or the standard deviation of a Gaussian.",
      },
      shape: {
        type: "choice",
        choices: ["circle", "rectangle", "gaussian"],
        description: "The shape for a radius: a circle by default.",
      },
      weights: { type: "numbers", description: "A square of weights, row by row from the top left." },
      ...STAT,
      onlyMissing: { type: "boolean", default: false, description: "Change only missing cells, to fill gaps." },
      padValue: { type: "number", description: "The value of cells beyond the edge." },
      ...PRECISION,
    },
    result: "The statistic around each cell.",
    make: (spoor, { raster }, { size, weights, ...options }) =>
      spoor.focal(raster, {
        ...options,
        size: size && toPair("size", size),
        weights: weights && toGroups("weights", weights, Math.round(Math.sqrt(weights.length))),
      }),
  }),
  rasterCommand({
    id: "terrain",
    title: "Terrain",
    summary: "Slope, aspect, ruggedness, flow direction or hillshade from elevations.",
    inputs: ELEVATION,
    parameters: {
      measure: {
        type: "choice",
        choices: TERRAIN_MEASURES,
        default: "slope",
        description: "What to measure. Aspect is the bearing downhill, clockwise from north.",
      },
      unit: {
        type: "choice",
        choices: ["radians", "degrees", "tangent"],
        default: "radians",
        description: "The unit of slope and aspect.",
      },
      neighbours: {
        ...DIRECTIONS.directions,
        description: "The neighbours for slope: 8 for rough ground, 4 for smooth.",
      },
      zFactor: { type: "number", above: 0, description: "The metres in one unit of elevation: 0.3048 for feet." },
      flatAspect: {
        type: "choice",
        choices: ["east", "missing"],
        default: "east",
        description: "The aspect of level ground.",
      },
      sunElevationDegrees: {
        type: "number",
        min: 0,
        max: 90,
        default: 45,
        unit: "°",
        description: "For the hillshade: the sun's height.",
      },
      sunAzimuthDegrees: {
        type: "number",
        default: 315,
        unit: "°",
        description: "For the hillshade: the sun's bearing.",
      },
      ...PRECISION,
    },
    result: "The measure in each cell.",
    make: (spoor, { raster }, options) =>
      spoor.terrain(raster, { ...options, neighbours: neighbourCount(options.neighbours) }),
  }),
  tableCommand({
    id: "flow-path",
    title: "Flow path",
    summary: "The cells that water passes on its way downhill from a point.",
    inputs: ELEVATION,
    parameters: { start: { type: "numbers", required: true, description: "x,y in the raster's CRS." } },
    result: "One row per cell, in order, with its centre and elevation.",
    async make(spoor, { raster }, options) {
      const [[x, y]] = toGroups("start", options.start, 2);
      const cells = await spoor.flowPath(spoor.terrain(raster, { measure: "flowdir" }), {
        start: [x, y],
        signal: options.signal,
      });
      return spoor.rasterToTable(raster, { cells });
    },
  }),
  rasterCommand({
    id: "boundaries",
    title: "Boundaries",
    summary: "The cells along the edge of the data, or between classes.",
    inputs: RASTER,
    parameters: {
      side: {
        type: "choice",
        choices: ["inner", "outer", "both"],
        description: "Mark cells inside the data (the default), missing cells outside, or both (the default by class).",
      },
      byClass: {
        type: "boolean",
        default: false,
        description: "Mark cells beside a different value too, such as forest edge.",
      },
      ...DIRECTIONS,
      zeroAsMissing: { type: "boolean", default: false, description: "Make the other cells missing instead of 0." },
    },
    result: "1 on a boundary, and 0 elsewhere.",
    make: (spoor, { raster }, options) =>
      spoor.boundaries(raster, { ...options, directions: neighbourCount(options.directions) }),
  }),
  rasterCommand({
    id: "patches",
    title: "Patches",
    summary: "Numbers each patch of connected cells. Missing cells and zeros are background.",
    inputs: RASTER,
    parameters: {
      ...DIRECTIONS,
      byClass: { type: "boolean", default: false, description: "Join only cells of equal value." },
      includeZero: { type: "boolean", default: false, description: "Let zeros form patches too." },
    },
    result: "The number of each cell's patch, from 1.",
    seesWholeMap: true,
    make: (spoor, { raster }, options) =>
      spoor.patches(raster, { ...options, directions: neighbourCount(options.directions) }),
  }),
  rasterCommand({
    id: "local-autocorrelation",
    title: "Local autocorrelation",
    summary: "Local Moran or Geary values, over the eight neighbours.",
    inputs: RASTER,
    parameters: {
      method: { type: "choice", choices: ["moran", "geary"], default: "moran", description: "The indicator." },
      ...PRECISION,
    },
    result: "The indicator in each cell.",
    seesWholeMap: true,
    make: (spoor, { raster }, options) => spoor.localAutocorrelation(raster, options),
  }),
  rasterCommand({
    id: "local-correlation",
    title: "Local correlation",
    summary: "The correlation of two rasters around each cell, or of two series in each cell.",
    inputs: { ...RASTER, other: { type: "raster", description: "The second raster, on the same grid." } },
    parameters: {
      size: { ...SIZE, description: "The window's side (odd): 5 for single layers, and 1 for series." },
      method: {
        type: "choice",
        choices: ["pearson", "spearman", "kendall"],
        default: "pearson",
        description: "The coefficient.",
      },
      test: { type: "boolean", default: false, description: "Add a layer of p-values." },
      ...PRECISION,
    },
    result: "The correlation in each cell.",
    make: (spoor, { raster, other }, { size, ...options }) =>
      spoor.localCorrelation(raster, other, { ...options, size: size && toPair("size", size) }),
  }),
];
