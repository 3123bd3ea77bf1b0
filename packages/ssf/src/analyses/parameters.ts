import type { Outputs, Parameters } from "@spoor/core/plugin";

export const covariates = {
  type: "raster",
  multiple: true,
  optional: true,
  flag: true,
  description: "Habitat maps, each named after its file.",
} as const;
export const seed = {
  type: "number",
  integer: true,
  default: 1,
  description: "The seed of the random numbers.",
} as const;
export const confidence = {
  type: "number",
  above: 0,
  below: 1,
  default: 0.95,
  description: "The level of the intervals.",
} as const;
export const pooled = {
  type: "boolean",
  default: false,
  description: "One fit to all animals, not one each.",
} as const;

export const stepParameters = {
  rate: { type: "duration", description: "The time that a step takes; by default each animal's commonest interval." },
  tolerance: {
    type: "duration",
    description: "How far a step's time may lie from the rate; a tenth of it by default.",
  },
  controls: {
    type: "number",
    min: 1,
    integer: true,
    default: 20,
    description: "Available steps for each observed one.",
  },
  sl: {
    type: "choice",
    choices: ["gamma", "exponential", "half-normal", "log-normal", "uniform"],
    default: "gamma",
    description: "The tentative distribution of step lengths.",
  },
  ta: {
    type: "choice",
    choices: ["von-mises", "uniform"],
    default: "von-mises",
    description: "The tentative distribution of turns.",
  },
  seed,
} as const satisfies Parameters;

export const pointInputs = {
  track: { type: "track", description: "The fixes." },
  covariates,
  within: {
    type: "geometry",
    optional: true,
    description: "Polygons that were available, in place of each animal's range.",
  },
  mask: { type: "raster", optional: true, description: "A map whose cells other than 0 were available." },
} as const;

export const pointParameters = {
  controls: { type: "number", above: 0, default: 10, description: "Available points for each fix." },
  method: {
    type: "choice",
    choices: ["random", "regular", "hexagonal"],
    default: "random",
    description: "How the available points are laid out.",
  },
  range: {
    type: "choice",
    choices: ["mcp", "kde", "akde"],
    default: "mcp",
    description: "The home range that was available.",
  },
  level: { type: "number", above: 0, max: 1, description: "Its level; 1 for mcp and 0.95 for the others by default." },
  seed,
} as const satisfies Parameters;

export const fitOutputs = {
  coefficients: { type: "table", description: "One row per term, with its interval." },
  model: { type: "model", description: "The fitted model, for log-rss, simulate and space-use." },
  summary: { type: "table", description: "The size, log-likelihood, AIC and concordance of each fit." },
  figure: { type: "figure", description: "The coefficients with their intervals." },
} as const satisfies Outputs;
