import { type Analysis, defineAnalysis } from "@spoor/core/plugin";
import { library, RASTER } from "./declare.js";

export const summaryAnalyses: readonly Analysis[] = [
  defineAnalysis({
    id: "raster-stats",
    title: "Raster statistics",
    summary: "The count, range, mean and standard deviation of each layer.",
    inputs: RASTER,
    parameters: {},
    outputs: { stats: { type: "table", description: "One row per layer." } },
    run: async ({ raster }, _, context) => ({ stats: await (await library()).rasterStats(raster, context) }),
  }),
];
