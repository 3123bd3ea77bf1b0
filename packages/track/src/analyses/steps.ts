import { defineAnalysis } from "@spoor/core/plugin";

const load = () => import("../index.js");
const track = { type: "track", description: "The fixes." } as const;

export const stepAnalyses = [
  defineAnalysis({
    id: "steps",
    title: "Steps",
    summary: "Lengths and turns between successive fixes, optionally after resampling to a fix rate.",
    inputs: { track },
    parameters: {
      rate: { type: "duration", description: "Resample to this interval first, such as 30m." },
      tolerance: { type: "duration", description: "How far an interval may lie from the rate; a tenth by default." },
    },
    outputs: { steps: { type: "table", description: "One row per step." } },
    split: { by: "animal" },
    async run({ track }, { rate, tolerance }) {
      const { resample, steps } = await load();
      return { steps: steps(rate ? resample(track, { rate, tolerance }) : track) };
    },
  }),
  defineAnalysis({
    id: "extract",
    title: "Covariates at fixes",
    summary: "The value of each map at each fix.",
    inputs: { track, covariates: { type: "raster", multiple: true, flag: true, description: "The maps." } },
    parameters: {
      method: { type: "choice", choices: ["nearest", "bilinear"], default: "nearest", description: "How to sample." },
    },
    outputs: { track: { type: "track", description: "The fixes, with one more column per covariate." } },
    async run({ track, covariates }, { method }, { onProgress, signal }) {
      return { track: await (await load()).readCovariates(track, covariates, { method, onProgress, signal }) };
    },
  }),
];
