import { defineAnalysis } from "@spoor/core/plugin";
import { loadLibrary, TRACK, tableCommand, trackCommand } from "./declare.js";

const COVARIATES = { type: "raster", multiple: true, flag: true, description: "The maps, on any grids." } as const;
const MAP = { type: "raster", description: "The map whose cells are used." } as const;
const METHOD = {
  type: "choice",
  choices: ["nearest", "bilinear"],
  default: "nearest",
  description: "How to sample. Categories always take the nearest cell.",
} as const;

export const covariateAnalyses = [
  trackCommand({
    id: "extract",
    title: "Covariates at fixes",
    summary: "The value of each map at each fix.",
    inputs: { ...TRACK, covariates: COVARIATES },
    parameters: { method: METHOD },
    result: "The fixes, with one more column per covariate.",
    make: (library, { track, covariates }, options) => library.readCovariates(track, covariates, options),
    figure: [
      "The fixes, coloured by the last covariate.",
      (library, track) => library.trackFigure(track, { show: "fixes", colorBy: [...track.columns.keys()].at(-1) }),
    ],
  }),
  tableCommand({
    id: "extract-along",
    title: "Covariates along steps",
    summary: "A summary of the cells that each step crosses.",
    inputs: { ...TRACK, covariates: COVARIATES },
    parameters: {
      stat: {
        type: "choice",
        choices: ["mean", "min", "max", "mode"],
        default: "mean",
        description: "The mean and mode are weighted by length. Categories always take the mode.",
      },
    },
    result: "The steps, with NAME_along for each covariate.",
    make: (library, { track, covariates }, options) => library.extractAlong(library.steps(track), covariates, options),
  }),
  trackCommand({
    id: "extract-by-time",
    title: "Covariates from a time series",
    summary: "The value at each fix of the map that is closest in time.",
    inputs: { ...TRACK, covariates: { ...COVARIATES, description: "The maps of one series." } },
    parameters: {
      maxGap: { type: "duration", required: true, description: "The greatest time between a fix and its map." },
      when: {
        type: "choice",
        choices: ["nearest", "before", "after"],
        default: "nearest",
        description: "On which side of the fix the map may lie.",
      },
      times: { type: "texts", description: "The time of each map, if the files do not give it." },
      name: { type: "text", default: "covariate", description: "The new column." },
      method: METHOD,
    },
    result: "The fixes, with the covariate.",
    make: (library, { track, covariates }, options) => library.extractByTime(track, covariates, options),
    figure: [
      "The fixes, coloured by the covariate.",
      (library, track, { name }) => library.trackFigure(track, { show: "fixes", colorBy: name }),
    ],
  }),
  tableCommand({
    id: "path-cells",
    title: "Cells along a path",
    summary: "The cells of a map that each step crosses, with their values and the length and time in each.",
    inputs: { ...TRACK, map: MAP },
    parameters: {},
    result: "One row per step and cell.",
    make: (library, { track, map }, options) => library.valuesAlong(track, map, options),
  }),
  defineAnalysis({
    id: "distance-to-centres",
    title: "Distance to centres of use",
    summary: "A map of the distance to each animal's centroid, or to the nearest of its busiest cells.",
    inputs: { ...TRACK, map: MAP },
    parameters: {
      top: { type: "number", min: 1, integer: true, description: "Use this many busiest cells, not the centroid." },
      squared: { type: "boolean", default: false, description: "Give squared distances." },
    },
    outputs: { raster: { type: "raster", description: "One layer per animal." } },
    run: async ({ track, map }, parameters) => ({
      raster: (await loadLibrary()).distanceToCentres(track, { ...parameters, grid: map.grid }),
    }),
  }),
];
