import { defineAnalysis } from "@spoor/core/plugin";
import { loadLibrary, TRACK, tableCommand } from "./declare.js";

const REGIONS = {
  minFixes: {
    type: "number",
    min: 1,
    integer: true,
    default: 1,
    description: "Cells with fewer fixes count as empty.",
  },
  minCells: { type: "number", min: 1, integer: true, default: 1, description: "Leave out regions of fewer cells." },
  radius: { type: "number", min: 0, default: 0, description: "Grow cells by this much, so that near regions merge." },
  by: {
    type: "choice",
    choices: ["all", "animal"],
    default: "all",
    description: "Pool the animals, or find each one's own regions.",
  },
} as const;

export const hotspotAnalyses = [
  defineAnalysis({
    id: "hotspots",
    title: "Hotspots",
    summary: "Regions of touching cells that hold fixes, with their visits and the time spent.",
    inputs: { ...TRACK, grid: { type: "raster", optional: true, description: "A map whose cells are used." } },
    parameters: {
      resolution: {
        type: "number",
        above: 0,
        description: "The side of a cell, in the unit of the CRS (degrees too).",
      },
      ...REGIONS,
      maxGap: { type: "duration", description: "A longer time between fixes ends a visit." },
    },
    outputs: {
      track: { type: "track", description: "The fixes with their region." },
      regions: { type: "table", description: "One row per region." },
      visits: { type: "table", description: "One row per visit." },
      polygons: { type: "geometry", description: "The hull of each region." },
      figure: { type: "figure", description: "A map of the regions." },
    },
    async run({ track, grid }, parameters, context) {
      const library = await loadLibrary();
      const found = library.hotspots(track, { ...parameters, grid: grid?.grid });
      const { regions, visits, polygons } = found;
      const figure = context.wants("figure") ? library.hotspotsFigure(found) : undefined;
      return { track: found.track, regions, visits, polygons, figure };
    },
  }),
  tableCommand({
    id: "scan-resolutions",
    title: "Hotspots by resolution",
    summary: "The number of occupied cells and of regions at each of several resolutions.",
    inputs: TRACK,
    parameters: {
      resolutions: {
        type: "numbers",
        above: 0,
        required: true,
        description: "Sides of a cell, in the unit of the CRS.",
      },
      ...REGIONS,
    },
    result: "One row per resolution.",
    make: (library, { track }, options) => library.scanResolutions(track, options),
    figure: ["Cells and regions against the resolution.", (library, scan) => library.resolutionScanFigure(scan)],
  }),
];
