import { SEED, TRACK, TRACK_WITH_FAILURES, TURN, tableCommand } from "./declare.js";

const SHUFFLES = {
  replicates: { type: "number", min: 1, integer: true, default: 999, description: "The number of random replicates." },
  seed: SEED,
} as const;

const SERIAL = {
  variable: {
    type: "choice",
    choices: ["sl", "dx", "dy", "direction", "ta"],
    default: "sl",
    description: "The descriptor of the steps.",
  },
  turn: TURN,
  ...SHUFFLES,
} as const;

const CONFIDENCE = { type: "number", above: 0, below: 1, default: 0.95, description: "The envelope's share." } as const;
const ALTERNATIVE = { type: "choice", choices: ["two-sided", "less", "greater"] } as const;

export const independenceAnalyses = [
  tableCommand({
    id: "independence",
    title: "Independence of steps",
    summary: "A permutation test of the squared differences between successive steps of a regular track.",
    inputs: TRACK_WITH_FAILURES,
    split: { by: "animal" },
    parameters: {
      ...SERIAL,
      alternative: { ...ALTERNATIVE, default: "two-sided", description: "less tests for steps that are alike." },
    },
    result: "One row per burst.",
    make: (library, { track }, options) => library.independenceTest(track, options),
  }),
  tableCommand({
    id: "correlogram",
    title: "Correlogram of steps",
    summary: "How steps differ at each lag, against an envelope of shuffled steps.",
    inputs: TRACK_WITH_FAILURES,
    split: { by: "animal" },
    parameters: {
      ...SERIAL,
      lags: { type: "number", min: 1, integer: true, default: 10, description: "The greatest lag, in steps." },
      confidence: CONFIDENCE,
    },
    result: "One row per burst and lag.",
    make: (library, { track }, options) => library.correlogram(track, options),
    figure: ["The correlogram with its envelope.", (library, table) => library.correlogramFigure(table)],
  }),
  tableCommand({
    id: "wald-wolfowitz",
    title: "Wald-Wolfowitz test",
    summary: "A test of serial correlation in the dx, dy and lengths of a regular track's steps.",
    inputs: TRACK_WITH_FAILURES,
    parameters: {
      alternative: { ...ALTERNATIVE, default: "greater", description: "greater tests for steps that are alike." },
    },
    result: "One row per burst and descriptor.",
    make: (library, { track }, options) => library.waldWolfowitz(track, options),
  }),
  tableCommand({
    id: "displacement",
    title: "Displacement envelope",
    summary: "Squared displacement along a regular track, against that of its steps in random order.",
    inputs: TRACK_WITH_FAILURES,
    parameters: {
      levels: { type: "numbers", above: 0, below: 1, default: [0.95], description: "The share of each envelope." },
      ...SHUFFLES,
    },
    result: "One row per step and level.",
    make: (library, { track }, options) => library.displacementEnvelope(track, options),
    figure: ["The displacement with its envelopes.", (library, table) => library.displacementFigure(table)],
  }),
  tableCommand({
    id: "missing-runs",
    title: "Runs of failed fixes",
    summary: "Tests whether the failed fixes of a regular track come in runs.",
    inputs: TRACK_WITH_FAILURES,
    parameters: SHUFFLES,
    result: "One row per burst.",
    make: (library, { track }, options) => library.missingRunsTest(track, options),
  }),
  tableCommand({
    id: "site-fidelity",
    title: "Site fidelity",
    summary: "Compares each animal's spread and straightness with random walks of the same steps.",
    inputs: TRACK,
    split: { by: "animal" },
    parameters: { confidence: CONFIDENCE, ...SHUFFLES },
    result: "One row per animal and metric.",
    make: (library, { track }, options) => library.siteFidelity(track, options),
    figure: ["Each animal against its random walks.", (library, table) => library.siteFidelityFigure(table)],
  }),
  tableCommand({
    id: "brownian-scale",
    title: "Brownian scale",
    summary: "The scale of Brownian motion that fits each burst, in metres per root second.",
    inputs: TRACK,
    parameters: {},
    result: "One row per burst.",
    make: (library, { track }) => library.brownianScale(track),
  }),
  tableCommand({
    id: "qq",
    title: "Q-Q plot of steps",
    summary: "The quantiles of steps over the root of their duration, against those of Brownian motion.",
    inputs: TRACK,
    parameters: {
      variable: { type: "choice", choices: ["sl", "dx", "dy"], default: "sl", description: "The descriptor." },
    },
    result: "One row per step.",
    make: (library, { track }, options) => library.quantilePairs(track, options),
    figure: ["The Q-Q plot.", (library, table) => library.quantilePairsFigure(table)],
  }),
];
