import type { Plugin } from "@spoor/core/plugin";
import manifest from "../package.json" with { type: "json" };
import { fittingAnalyses } from "./analyses/fitting.js";
import { interpretingAnalyses } from "./analyses/interpreting.js";

/** The analyses of habitat selection. */
const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  apiVersion: 1,
  analyses: [...fittingAnalyses, ...interpretingAnalyses],
};

export default plugin;
