import type { Plugin } from "@spoor/core/plugin";
import manifest from "../package.json" with { type: "json" };
import { rasterPlotAnalyses } from "./analyses/raster-plots.js";
import { figureWriters } from "./output/writers.js";

const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  apiVersion: 1,
  analyses: rasterPlotAnalyses,
  writers: figureWriters,
};

export default plugin;
