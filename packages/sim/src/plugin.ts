import type { Plugin } from "@spoor/core/plugin";
import manifest from "../package.json" with { type: "json" };
import { modelAnalyses } from "./analyses/from-models.js";
import { nullModelAnalyses } from "./analyses/null-models.js";
import { walk } from "./analyses/walk.js";

/** The analyses that simulate. */
const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  apiVersion: 1,
  analyses: [...modelAnalyses, walk, ...nullModelAnalyses],
};

export default plugin;
