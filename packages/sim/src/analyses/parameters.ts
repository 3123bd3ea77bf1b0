import type { Parameters } from "@spoor/core/plugin";

export const seed = {
  type: "number",
  integer: true,
  default: 1,
  description: "The seed of the random numbers.",
} as const;
export const replicates = {
  type: "number",
  min: 1,
  integer: true,
  default: 1,
  description: "The number of paths.",
} as const;
export const startTime = { type: "time", description: "The time of the first fix." } as const;
export const covariates = {
  type: "raster",
  multiple: true,
  optional: true,
  flag: true,
  description: "The model's maps, each named after its file. Dated files form a time series.",
} as const;

export const landscapeParameters = {
  fit: { type: "text", description: "Use only this animal's fit." },
  values: { type: "texts", description: "NAME=VALUE for each of the model's variables that is no map." },
  startTime,
} as const satisfies Parameters;

export const stepParameters = {
  ...landscapeParameters,
  start: { type: "numbers", description: "X,Y in the model's CRS. By default the first observed step's start." },
  direction: {
    type: "number",
    unit: "rad",
    description: "The direction of the step before the first; any by default.",
  },
  edge: {
    type: "choice",
    choices: ["refuse", "stop", "reflect", "wrap"],
    default: "refuse",
    description: "What a step off the map does.",
  },
} as const satisfies Parameters;

export const candidates = {
  type: "number",
  min: 2,
  integer: true,
  default: 200,
  description: "The end points among which each step chooses.",
} as const;
export const resolution = {
  type: "number",
  above: 0,
  unit: "m",
  description: "The cell size; that of the first map by default.",
} as const;
export const quantile = {
  type: "number",
  above: 0,
  below: 1,
  default: 0.99,
  description: "The quantile of step length at which a kernel ends.",
} as const;
