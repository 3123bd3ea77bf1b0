import type { Plugin } from "@spoor/core/plugin";
import manifest from "../package.json" with { type: "json" };
import { summaryAnalyses } from "./analyses/summary.js";

const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  apiVersion: 1,
  analyses: [...summaryAnalyses],
};

export default plugin;
