import { defineAnalysis, SpoorError } from "@spoor/core/plugin";
import {
  candidates,
  covariates,
  landscapeParameters,
  quantile,
  replicates,
  resolution,
  seed,
  stepParameters,
} from "./parameters.js";

const load = () => Promise.all([import("../index.js"), import("./read-inputs.js"), import("@spoor/ssf")]);
const model = { type: "model", description: "A model from ssf." } as const;
const figure = { type: "figure", description: "A map of it." } as const;

export const modelAnalyses = [
  defineAnalysis({
    id: "simulate",
    title: "Simulate from a model",
    summary: "Paths from a fitted step-selection or continuous-time model, one for each of its animals.",
    inputs: { model: { type: "model", description: "A model from ssf or ctmm." }, covariates },
    parameters: {
      steps: {
        type: "number",
        min: 1,
        integer: true,
        default: 1000,
        description: "The steps of each path, which has one fix more.",
      },
      replicates,
      ...stepParameters,
      candidates,
      rate: { type: "duration", description: "ctmm: the time between fixes; the fit's median interval by default." },
      seed,
    },
    outputs: { track: { type: "track", description: "The paths." }, figure },
    async run({ model, covariates }, parameters, { onProgress, signal }) {
      const [{ simulateCtmm, simulateSsf }, { loadCovariates, pathFigure, readOptions }, { asSelectionModel }] =
        await load();
      const maps = await loadCovariates(covariates, signal);
      const options = { ...readOptions(parameters), onProgress, signal };
      const isCtmm = model.format === "spoor-ctmm";
      if (parameters.rate && !isCtmm)
        throw new SpoorError(
          "invalid-option",
          "A step-selection model holds for its own rate alone.",
          "Fit it at the rate that you need.",
        );
      const track = isCtmm
        ? simulateCtmm((await import("@spoor/ctmm")).asCtmmModels(model), options)
        : simulateSsf(asSelectionModel(model), maps, options);
      return { track, figure: pathFigure("Simulated paths", track, maps[0]) };
    },
  }),
  defineAnalysis({
    id: "space-use",
    title: "Predicted space use",
    summary:
      "The utilization distribution that a selection model predicts: in the long run, or some steps after a start.",
    inputs: { model: { type: "model", description: "A model from ssf or rsf." }, covariates },
    parameters: {
      method: {
        type: "choice",
        choices: ["auto", "exact", "simulate"],
        default: "auto",
        description: "auto is exact where the model allows it.",
      },
      horizon: {
        type: "number",
        min: 1,
        integer: true,
        description: "Give the distribution after this many steps, not the steady state.",
      },
      resolution,
      quantile,
      steps: {
        type: "number",
        min: 1,
        integer: true,
        default: 100_000,
        description: "simulate: the steps that count towards the steady state.",
      },
      burnIn: {
        type: "number",
        min: 0,
        integer: true,
        description: "simulate: the steps before those; a tenth of them by default.",
      },
      replicates: {
        type: "number",
        min: 1,
        integer: true,
        description: "simulate: the paths; 1, or 5000 with a horizon.",
      },
      ...stepParameters,
      candidates,
      seed,
    },
    outputs: { use: { type: "raster", description: "The probability of each cell, with a layer per animal." }, figure },
    async run({ model, covariates }, parameters, { onProgress, signal }) {
      const [{ spaceUse }, { layerFigure, loadCovariates, readOptions }, { asSelectionModel }] = await load();
      const use = spaceUse(asSelectionModel(model), await loadCovariates(covariates, signal), {
        ...readOptions(parameters),
        onProgress,
        signal,
      });
      return { use, figure: layerFigure("Predicted space use", use) };
    },
  }),
  defineAnalysis({
    id: "habitat-kernel",
    title: "Habitat kernel",
    summary: "The relative selection weight of each cell under a step or resource selection model.",
    inputs: { model: { type: "model", description: "A model from ssf or rsf." }, covariates },
    parameters: {
      ...landscapeParameters,
      resolution,
      log: { type: "boolean", default: false, description: "Give the weight's logarithm." },
    },
    outputs: { kernel: { type: "raster", description: "The weights, with a layer per animal." }, figure },
    async run({ model, covariates }, parameters, { signal }) {
      const [{ habitatKernel }, { layerFigure, loadCovariates, readOptions }, { asSelectionModel }] = await load();
      const kernel = habitatKernel(
        asSelectionModel(model),
        await loadCovariates(covariates, signal),
        readOptions(parameters),
      );
      return { kernel, figure: layerFigure("Habitat kernel", kernel) };
    },
  }),
  defineAnalysis({
    id: "redistribution-kernel",
    title: "Redistribution kernel",
    summary: "Where the next step from a place will end, under the whole step-selection model.",
    inputs: { model, covariates },
    parameters: { ...stepParameters, resolution, quantile },
    outputs: { kernel: { type: "raster", description: "The probability of each cell." }, figure },
    async run({ model, covariates }, parameters, { signal }) {
      const [{ redistributionKernel }, { layerFigure, loadCovariates, readOptions }, { asSelectionModel }] =
        await load();
      const kernel = redistributionKernel(
        asSelectionModel(model),
        await loadCovariates(covariates, signal),
        readOptions(parameters),
      );
      return { kernel, figure: layerFigure("Redistribution kernel", kernel) };
    },
  }),
];
