import { defineAnalysis, type Parameters, type ParameterValues } from "@spoor/core/plugin";
import type { FitCtmmOptions } from "../fit/fit-ctmm.js";

/** The parameters of a fit, for any analysis that fits a continuous-time model. `ctmmOptions` reads their values. */
export const ctmmParameters = {
  model: {
    type: "choice",
    choices: ["auto", "iid", "bm", "iou", "ou", "ouf-equal", "ouf"],
    default: "auto",
    description: "The movement model. auto takes the best of iid, ou, ouf-equal and ouf by AICc.",
  },
  estimator: {
    type: "choice",
    choices: ["phreml", "ml"],
    default: "phreml",
    description: "How the movement model is fitted.",
  },
  shape: {
    type: "choice",
    choices: ["isotropic", "anisotropic"],
    description: "Whether spread is the same in all directions. auto compares both; a named model is anisotropic.",
  },
  error: {
    type: "number",
    min: 0,
    unit: "m",
    description: "The root-mean-square location error at a DOP of 1 (UERE).",
  },
  fitError: { type: "boolean", default: false, description: "Estimate the location error from the track." },
  dop: { type: "text", description: "A column of DOP values that multiply the error, which is fitted unless given." },
} as const satisfies Parameters;

/** The options of `fitCtmm` for the values of `ctmmParameters`. */
export function ctmmOptions(values: ParameterValues<typeof ctmmParameters>): FitCtmmOptions {
  const { model, estimator, shape, error, fitError, dop } = values;
  return {
    model,
    estimator,
    dop,
    isotropic: shape && shape === "isotropic",
    error: error ?? (fitError ? "fit" : undefined),
  };
}

const track = { type: "track", description: "Fixes with times." } as const;

export const ctmm = defineAnalysis({
  id: "ctmm",
  title: "Continuous-time movement model",
  summary: "Fits and selects a movement model for each animal, with intervals for area, time scales and speed.",
  inputs: { track },
  parameters: {
    ...ctmmParameters,
    level: { type: "number", above: 0, below: 1, default: 0.95, description: "The level of the Gaussian range." },
    interval: {
      type: "choice",
      choices: ["standard", "pivotal"],
      default: "standard",
      description: "The area's interval: as in R's ctmm, or pivotal, which covers better for few range crossings.",
    },
    confidence: { type: "number", above: 0, below: 1, default: 0.95, description: "The level of the intervals." },
  },
  outputs: {
    fits: { type: "table", description: "One row per animal, in metres and seconds." },
    model: { type: "model", description: "The fitted models, for smooth, homerange and simulate." },
    candidates: { type: "table", description: "Every model that was compared." },
    figure: { type: "figure", description: "Each variogram with its fitted curve." },
  },
  split: { by: "animal" },
  async run({ track }, parameters, { wants, onProgress, signal }) {
    const { ctmmCandidates, ctmmTable, fitCtmm, variogram, variogramFigure } = await import("../index.js");
    const models = fitCtmm(track, { ...ctmmOptions(parameters), onProgress, signal });
    return {
      fits: ctmmTable(models, parameters),
      model: models,
      candidates: ctmmCandidates(models),
      figure: wants("figure") ? variogramFigure(variogram(track), { models }) : undefined,
    };
  },
});

export const variogram = defineAnalysis({
  id: "variogram",
  title: "Variogram",
  summary: "Semi-variance against time lag. It levels off for an animal that has a home range.",
  inputs: { track, fitted: { type: "model", optional: true, description: "Models from ctmm, to draw their curves." } },
  parameters: {
    rate: { type: "duration", description: "The width of a lag bin; the median interval by default." },
    maxLag: { type: "duration", description: "The longest lag; half the period by default." },
  },
  outputs: {
    variogram: { type: "table", description: "Lag (s), semi-variance per axis (m²) and pairs." },
    figure: { type: "figure", description: "A panel per animal." },
  },
  split: { by: "animal" },
  async run({ track, fitted }, parameters) {
    const { asCtmmModels, variogram, variogramFigure } = await import("../index.js");
    const table = variogram(track, parameters);
    return { variogram: table, figure: variogramFigure(table, { models: fitted && asCtmmModels(fitted) }) };
  },
});

export const smooth = defineAnalysis({
  id: "smooth",
  title: "Smoothed positions",
  summary: "The most likely position at any time, with its covariance, under a continuous-time model.",
  inputs: {
    track,
    fitted: { type: "model", optional: true, description: "Models from ctmm. Without them, they are fitted." },
  },
  parameters: {
    rate: { type: "duration", description: "Predict at this interval; at the times of the fixes by default." },
    ...ctmmParameters,
  },
  outputs: { track: { type: "track", description: "Positions, velocities (m/s) and covariances (m²)." } },
  async run({ track, fitted }, parameters, { onProgress, signal, notify }) {
    const { fitCtmm, asCtmmModels, smoothTrack } = await import("../index.js");
    const models = fitted ? asCtmmModels(fitted) : fitCtmm(track, { ...ctmmOptions(parameters), onProgress, signal });
    for (const notice of models.notices) notify(notice);
    return { track: smoothTrack(track, models, { rate: parameters.rate }) };
  },
});
