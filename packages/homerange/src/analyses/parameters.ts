import type { Inputs, Parameters } from "@spoor/core/plugin";
import { ctmmParameters } from "@spoor/ctmm/plugin";

export const rangeInputs = {
  track: { type: "track", description: "The fixes." },
  boundary: { type: "geometry", optional: true, description: "kde, akde: polygons that the animals cannot leave." },
  fitted: { type: "model", optional: true, description: "akde, occurrence: models from ctmm, in place of a new fit." },
} as const satisfies Inputs;

export const splitParameters = {
  by: { type: "text", description: "A column: each animal gets a range for each of its values." },
  period: {
    type: "choice",
    choices: ["month", "season", "year"],
    description: "Each animal gets a range for each period.",
  },
} as const satisfies Parameters;

export const bandwidthParameters = {
  rescale: {
    type: "choice",
    choices: ["none", "unitvar", "xvar"],
    description: "kde: scale the axes before choosing the bandwidth.",
  },
  correct: { type: "boolean", description: "kde, plug-in: raise the bandwidth to the power 5/6, as amt does." },
  candidates: { type: "numbers", above: 0, unit: "m", description: "kde, lscv: the bandwidths to compare." },
  minimum: {
    type: "choice",
    choices: ["global", "local"],
    description: "kde, lscv: the lowest minimum (the default) or the widest.",
  },
  parts: {
    type: "number",
    min: 1,
    integer: true,
    description: "kde, scaled: the most pieces of the range; 1 by default.",
  },
} as const satisfies Parameters;

export const rangeParameters = {
  method: {
    type: "choice",
    choices: ["mcp", "kde", "locoh", "akde", "occurrence", "brownian-bridge"],
    default: "kde",
    description:
      "The estimator. akde allows for autocorrelation; occurrence and brownian-bridge trace the path, not the range.",
  },
  levels: {
    type: "numbers",
    above: 0,
    max: 1,
    default: [0.95],
    description: "The shares of use that the isopleths hold.",
  },
  ...splitParameters,
  resolution: {
    type: "number",
    above: 0,
    unit: "m",
    description: "The cell size of a density; by default one that fits each range.",
  },
  bandwidth: {
    type: "text",
    description: "kde: metres (one, or x,y), or reference (the default), scaled, plug-in or lscv.",
  },
  ...bandwidthParameters,
  k: {
    type: "number",
    min: 2,
    integer: true,
    description: "locoh: the neighbours in a hull; 10 unless r or a is given.",
  },
  r: { type: "number", above: 0, unit: "m", description: "locoh: the radius of a hull." },
  a: {
    type: "number",
    above: 0,
    unit: "m",
    description: "locoh: the most that a hull's distances from its root sum to.",
  },
  weighted: { type: "boolean", description: "akde: optimize the weights of the fixes, for irregular sampling." },
  debias: {
    type: "boolean",
    default: true,
    description: "akde: shrink the contours by the width that the kernels add.",
  },
  interval: {
    type: "choice",
    choices: ["standard", "pivotal"],
    default: "standard",
    description: "akde: the area's interval: as in R's ctmm, or pivotal, which covers better for few range crossings.",
  },
  confidence: { type: "number", above: 0, below: 1, default: 0.95, description: "akde: the level of the interval." },
  ...ctmmParameters,
  maxGap: { type: "duration", description: "occurrence: longer gaps are left out; 5 median intervals by default." },
  window: {
    type: "number",
    min: 2,
    integer: true,
    description: "occurrence: one distribution for each window of this many fixes.",
  },
  stride: {
    type: "number",
    min: 1,
    integer: true,
    description: "occurrence: the fixes by which the window moves on; 1 by default.",
  },
} as const satisfies Parameters;
