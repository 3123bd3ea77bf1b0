import { defineAnalysis } from "@spoor/core/plugin";
import { bandwidthParameters, rangeInputs, rangeParameters, splitParameters } from "./parameters.js";

export const homerange = defineAnalysis({
  id: "homerange",
  title: "Home ranges",
  summary:
    "Each animal's range by MCP, KDE, LoCoH or AKDE, or its occurrence distribution, with areas in square metres.",
  inputs: rangeInputs,
  parameters: {
    ...rangeParameters,
    bounds: {
      type: "boolean",
      default: false,
      description: "akde: add the contours of the interval to the isopleths.",
    },
    cumulative: {
      type: "boolean",
      default: false,
      description: "Give each cell of the density the lowest level that holds it.",
    },
  },
  outputs: {
    areas: { type: "table", description: "One row per range and level." },
    isopleths: { type: "geometry", description: "The ranges as polygons." },
    density: {
      type: "raster",
      description: "The utilization distributions, one layer per range (not for mcp and locoh).",
    },
    figure: { type: "figure", description: "A map of the ranges and fixes." },
  },
  split: { by: "animal" },
  async run(inputs, parameters, context) {
    const { runEstimator } = await import("./run-estimator.js");
    const { isopleths, rangeAreas, rangeFigure, utilization } = await import("../index.js");
    const ranges = runEstimator(inputs, parameters, context);
    const hasDensity = ranges.ranges.some(({ density }) => density);
    return {
      areas: rangeAreas(ranges),
      isopleths: context.wants("isopleths") ? isopleths(ranges, parameters) : undefined,
      density:
        context.wants("density") && hasDensity ? utilization(ranges, { cumulative: parameters.cumulative }) : undefined,
      figure: context.wants("figure") ? rangeFigure(ranges, { track: inputs.track }) : undefined,
    };
  },
});

export const overlap = defineAnalysis({
  id: "overlap",
  title: "Overlap of home ranges",
  summary:
    "The shared area of pairs of ranges and, for densities, PHR, VI, BA, UDOI and HD; or their overlap with polygons.",
  inputs: {
    ...rangeInputs,
    polygons: {
      type: "geometry",
      optional: true,
      description: "Compare each range with these, not with the other ranges.",
    },
  },
  parameters: {
    ...rangeParameters,
    pairs: {
      type: "choice",
      choices: ["all", "consecutive"],
      default: "all",
      description: "Which ranges are compared.",
    },
    conditional: { type: "boolean", default: true, description: "Cut each density to the level's isopleth first." },
    label: { type: "text", description: "The attribute that names each of the polygons." },
  },
  outputs: {
    overlap: { type: "table", description: "One row per pair and level." },
    figure: { type: "figure", description: "A map of the ranges." },
  },
  async run(inputs, parameters, context) {
    const { runEstimator } = await import("./run-estimator.js");
    const { featureOverlap, overlap, rangeFigure } = await import("../index.js");
    const ranges = runEstimator(inputs, parameters, context);
    return {
      overlap: inputs.polygons ? featureOverlap(ranges, inputs.polygons, parameters) : overlap(ranges, parameters),
      figure: context.wants("figure") ? rangeFigure(ranges) : undefined,
    };
  },
});

export const bandwidth = defineAnalysis({
  id: "bandwidth",
  title: "Kernel bandwidth",
  summary: "The reference, scaled, plug-in or LSCV bandwidth of each animal, in metres.",
  inputs: { track: rangeInputs.track },
  parameters: {
    method: {
      type: "choice",
      choices: ["reference", "scaled", "plug-in", "lscv"],
      default: "reference",
      description: "How it is chosen.",
    },
    ...bandwidthParameters,
    ...splitParameters,
  },
  outputs: {
    bandwidths: { type: "table", description: "One row per range." },
    scores: { type: "table", description: "lscv: the score of each candidate." },
  },
  split: { by: "animal" },
  async run({ track }, parameters, { onProgress, signal }) {
    const { bandwidths } = await import("../index.js");
    const { chosen, scores } = bandwidths(track, { ...parameters, onProgress, signal });
    return { bandwidths: chosen, scores };
  },
});
