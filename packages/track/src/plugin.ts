import type { Plugin } from "@spoor/core/plugin";
import manifest from "../package.json" with { type: "json" };
import { behaviourAnalyses } from "./analyses/behaviour.js";
import { cleanAnalysis } from "./analyses/cleaning.js";
import { covariateAnalyses } from "./analyses/covariates.js";
import { hotspotAnalyses } from "./analyses/hotspots.js";
import { independenceAnalyses } from "./analyses/independence.js";
import { stepAnalyses } from "./analyses/steps.js";
import { timeAnalyses } from "./analyses/time.js";

const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  apiVersion: 1,
  analyses: [
    cleanAnalysis,
    ...timeAnalyses,
    ...stepAnalyses,
    ...covariateAnalyses,
    ...behaviourAnalyses,
    ...hotspotAnalyses,
    ...independenceAnalyses,
  ],
};

export default plugin;
