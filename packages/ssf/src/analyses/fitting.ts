import type { Features, ParameterValues, RasterSource, Track } from "@spoor/core";
import { defineAnalysis, SpoorError } from "@spoor/core/plugin";
import type { SelectionModel } from "../model/selection-model.js";
import {
  confidence,
  covariates,
  fitOutputs,
  pointInputs,
  pointParameters,
  pooled,
  stepParameters,
} from "./parameters.js";

const load = () => import("../index.js");
const track = { type: "track", description: "Fixes with times." } as const;
const table = { type: "table", description: "Used and available rows." } as const;
const population = {
  type: "table",
  description: "The mean coefficients over animals, and the variance between them.",
} as const;
const availableWeight = {
  type: "number",
  above: 0,
  default: 1,
  description: "The weight of each available point.",
} as const;

const MOVEMENT_TERMS = {
  gamma: ["sl", "log(sl)"],
  exponential: ["sl"],
  "half-normal": ["I(sl^2)"],
  "log-normal": ["log(sl)", "I(log(sl)^2)"],
  uniform: [],
};

async function describe(model: SelectionModel, options: { readonly confidence: number }) {
  const { coefficientFigure, coefficients, modelSummary } = await load();
  return {
    coefficients: coefficients(model, options),
    model,
    summary: modelSummary(model),
    figure: coefficientFigure(model, options),
  };
}

async function pointChoices(
  inputs: { track: Track; covariates: readonly RasterSource[]; within?: Features; mask?: RasterSource },
  parameters: ParameterValues<typeof pointParameters>,
): Promise<Track> {
  const [{ loadRaster }, estimators, { readCovariates }] = await Promise.all([
    import("@spoor/core"),
    import("@spoor/homerange"),
    import("@spoor/track"),
  ]);
  if (inputs.within && inputs.mask)
    throw new SpoorError("invalid-option", "Both polygons and a mask were given.", "Give one of them.");
  const { range, level = range === "mcp" ? 1 : 0.95 } = parameters;
  const ranges =
    range === "mcp" && level === 1 ? () => undefined : () => estimators[range](inputs.track, { levels: [level] });
  const within = inputs.within ?? (inputs.mask ? await loadRaster(inputs.mask) : ranges());
  return readCovariates((await load()).randomPoints(inputs.track, { ...parameters, within }), inputs.covariates);
}

export const fittingAnalyses = [
  defineAnalysis({
    id: "ssf",
    title: "Step selection",
    summary:
      "Fits an integrated step-selection function to each animal: resampling, random steps, covariates and the fit.",
    inputs: { track, covariates },
    parameters: {
      formula: {
        type: "text",
        description:
          "Such as 'forest + sl + log(sl) + cos(ta)', which is the default for all covariates. NAME_start and tod are there too.",
      },
      ...stepParameters,
      pooled,
      confidence,
      at: {
        type: "texts",
        description: "For the updated distributions: NAME=VALUE for each variable that interacts with sl or ta.",
      },
    },
    outputs: {
      ...fitOutputs,
      population,
      movement: { type: "table", description: "The tentative and updated distributions of step length and turn." },
      steps: { type: "table", description: "The observed and available steps, with their covariates." },
      histograms: { type: "figure", description: "Step lengths and turns, with the tentative distributions." },
    },
    async run({ track, covariates }, parameters, { wants, onProgress, signal }) {
      const [ssf, { covariateTerms, stepChoices }, { readValues }] = await Promise.all([
        load(),
        import("./prepare-data.js"),
        import("./read-values.js"),
      ]);
      const formula =
        parameters.formula ?? [...covariateTerms(covariates), ...MOVEMENT_TERMS[parameters.sl], "cos(ta)"].join(" + ");
      const steps = await stepChoices(track, covariates, ssf.formulaVariables(formula, { grouping: true }), {
        ...parameters,
        signal,
      });
      const model = ssf.fitSsf(steps, formula, { pooled: parameters.pooled, onProgress, signal });
      const canUpdate = wants("movement") && model.fits.every(({ movement }) => movement);
      return {
        ...(await describe(model, parameters)),
        population: wants("population") ? ssf.populationMean(model, parameters) : undefined,
        movement: canUpdate ? ssf.movementTable(model, { at: readValues(parameters.at) }) : undefined,
        steps,
        histograms: wants("histograms") ? ssf.distributionsFigure(steps) : undefined,
      };
    },
  }),
  defineAnalysis({
    id: "rsf",
    title: "Resource selection",
    summary:
      "Compares each animal's fixes with points available in its range, a polygon or a mask, by logistic regression.",
    inputs: pointInputs,
    parameters: {
      formula: {
        type: "text",
        description: "Such as 'forest + I(elevation^2)'. By default the sum of the covariates.",
      },
      ...pointParameters,
      availableWeight,
      pooled,
      confidence,
    },
    outputs: {
      ...fitOutputs,
      population,
      points: { type: "track", description: "The used and available points, with their covariates." },
    },
    async run(inputs, parameters, { wants, notify, onProgress, signal }) {
      const [ssf, { covariateTerms }] = await Promise.all([load(), import("./prepare-data.js")]);
      const formula = parameters.formula ?? covariateTerms(inputs.covariates).join(" + ");
      if (!formula) throw new SpoorError("missing-input", "There are no covariates.", "Give maps with --covariates.");
      const points = await pointChoices(inputs, parameters);
      const model = ssf.fitRsf(points, formula, { ...parameters, onProgress, signal });
      notify({
        code: "independent-fixes",
        message:
          "An RSF takes the fixes as independent. If they are autocorrelated its intervals are too narrow: see ssf.",
      });
      return {
        ...(await describe(model, parameters)),
        population: wants("population") ? ssf.populationMean(model, parameters) : undefined,
        points,
      };
    },
  }),
  defineAnalysis({
    id: "clogit",
    title: "Conditional logistic regression",
    summary: "Fits a conditional logistic regression to a table of strata.",
    inputs: { table },
    parameters: {
      formula: { type: "text", required: true, description: "Such as 'case ~ a + log(sl) + strata(g)'." },
      confidence,
    },
    outputs: fitOutputs,
    run: async ({ table }, parameters, { onProgress, signal }) =>
      describe((await load()).fitClogit(table, parameters.formula, { onProgress, signal }), parameters),
  }),
  defineAnalysis({
    id: "logit",
    title: "Logistic regression",
    summary: "Fits one logistic regression to a table of used and available points.",
    inputs: { table },
    parameters: {
      formula: { type: "text", required: true, description: "Such as 'case ~ forest + east'." },
      weights: { type: "text", description: "A column of weights." },
      availableWeight,
      confidence,
    },
    outputs: fitOutputs,
    run: async ({ table }, parameters) =>
      describe((await load()).fitRsf(table, parameters.formula, { ...parameters, pooled: true }), parameters),
  }),
  defineAnalysis({
    id: "random-steps",
    title: "Random steps",
    summary:
      "Observed steps, each with available ones drawn from the fitted distributions, and the covariates at their ends.",
    inputs: { track, covariates },
    parameters: stepParameters,
    outputs: {
      steps: {
        type: "table",
        description: "One row per step; case is 1 for the observed ones. Each animal counts its strata from 1.",
      },
      figure: { type: "figure", description: "Step lengths and turns, with the fitted distributions." },
    },
    async run({ track, covariates }, parameters, { signal }) {
      const steps = await (await import("./prepare-data.js")).stepChoices(track, covariates, [], {
        ...parameters,
        signal,
      });
      return { steps, figure: (await load()).distributionsFigure(steps) };
    },
  }),
  defineAnalysis({
    id: "random-points",
    title: "Available points",
    summary: "Each animal's fixes and available points in its range, a polygon or a mask, with their covariates.",
    inputs: pointInputs,
    parameters: pointParameters,
    outputs: { points: { type: "track", description: "One row per point; case is 1 for the fixes." } },
    run: async (inputs, parameters) => ({ points: await pointChoices(inputs, parameters) }),
  }),
];
