import type { Plugin } from "@spoor/core/plugin";
import manifest from "../package.json" with { type: "json" };
import { bandwidth, homerange, overlap } from "./analyses/ranges.js";

/** The analyses of home ranges. */
const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  apiVersion: 1,
  analyses: [homerange, overlap, bandwidth],
};

export default plugin;
