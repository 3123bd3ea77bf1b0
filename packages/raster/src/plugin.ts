import type { Plugin } from "@spoor/core/plugin";
import manifest from "../package.json" with { type: "json" };
import { algebraAnalyses } from "./analyses/algebra.js";
import { distanceAnalyses } from "./analyses/distance.js";
import { extentAnalyses } from "./analyses/extent.js";
import { layerAnalyses } from "./analyses/layers.js";
import { neighbourhoodAnalyses } from "./analyses/neighbourhood.js";
import { summaryAnalyses } from "./analyses/summary.js";
import { vectorAnalyses } from "./analyses/vector.js";

const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  apiVersion: 1,
  analyses: [
    ...summaryAnalyses,
    ...neighbourhoodAnalyses,
    ...distanceAnalyses,
    ...algebraAnalyses,
    ...layerAnalyses,
    ...extentAnalyses,
    ...vectorAnalyses,
  ],
};

export default plugin;
