import type { Plugin } from "@spoor/core/plugin";
import manifest from "../package.json" with { type: "json" };
import { ctmm, smooth, variogram } from "./analyses/models.js";

export { ctmmOptions, ctmmParameters } from "./analyses/models.js";

/** The analyses of continuous-time movement models. */
const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  apiVersion: 1,
  analyses: [ctmm, variogram, smooth],
};

export default plugin;
