import type { Analysis } from "@spoor/core/plugin";
import { PRECISION, RASTER, rasterCommand } from "./declare.js";

const TARGETS = {
  values: { type: "numbers", description: "The values of the target cells. By default, all but missing and 0." },
  includeZero: { type: "boolean", default: false, description: "Count cells of 0 as targets too." },
} as const;

export const distanceAnalyses: readonly Analysis[] = [
  rasterCommand({
    id: "distance-to-cells",
    title: "Distance to cells",
    summary: "The exact distance from each cell to the nearest target, such as forest or water.",
    inputs: RASTER,
    parameters: { ...TARGETS, ...PRECISION },
    result: "Distances, in metres.",
    seesWholeMap: true,
    make: (spoor, { raster }, options) => spoor.distanceToCells(raster, options),
  }),
  rasterCommand({
    id: "direction-to-cells",
    title: "Direction to cells",
    summary: "The direction from each cell to the nearest target.",
    inputs: RASTER,
    parameters: {
      ...TARGETS,
      from: { type: "boolean", default: false, description: "Give the direction from the target instead." },
      compass: { type: "boolean", default: false, description: "Give degrees clockwise from north." },
      ...PRECISION,
    },
    result: "Directions, in radians counter-clockwise from east.",
    seesWholeMap: true,
    make: (spoor, { raster }, options) => spoor.directionToCells(raster, options),
  }),
  rasterCommand({
    id: "buffer-cells",
    title: "Buffer cells",
    summary: "The cells within a distance of a target.",
    inputs: RASTER,
    parameters: {
      radius: { type: "number", min: 0, required: true, unit: "m", description: "The distance." },
      ...TARGETS,
    },
    result: "1 within the buffer, and missing elsewhere.",
    seesWholeMap: true,
    make: (spoor, { raster }, options) => spoor.bufferCells(raster, options),
  }),
  rasterCommand({
    id: "grid-distance",
    title: "Distance round barriers",
    summary: "The distance to the nearest target by steps between cells, round those that cannot be crossed.",
    inputs: RASTER,
    parameters: {
      ...TARGETS,
      barriers: { type: "numbers", description: "The values of cells that cannot be crossed." },
      crossMissing: { type: "boolean", default: true, description: "Whether missing cells can be crossed." },
    },
    result: "Distances, in metres.",
    seesWholeMap: true,
    make: (spoor, { raster }, { barriers = [], ...options }) =>
      spoor.gridDistance(raster, { ...options, barriers: options.crossMissing ? barriers : [...barriers, Number.NaN] }),
  }),
  rasterCommand({
    id: "distance-to-points",
    title: "Distance to points",
    summary: "The exact distance from each cell to the nearest point, such as a den or a waterhole.",
    inputs: {
      raster: { type: "raster", description: "A raster that gives the grid." },
      points: { type: "geometry", description: "Points, in any CRS." },
    },
    parameters: PRECISION,
    result: "Distances, in metres.",
    make: (spoor, { raster, points }, options) => spoor.distanceToPoints(raster, { ...options, points }),
  }),
  rasterCommand({
    id: "cell-area",
    title: "Cell area",
    summary: "The true area of each cell, which varies on a lon/lat grid.",
    inputs: RASTER,
    parameters: { mask: { type: "boolean", default: false, description: "Leave missing cells out." }, ...PRECISION },
    result: "Areas, in m².",
    make: (spoor, { raster }, options) => spoor.cellArea(raster, options),
  }),
];
