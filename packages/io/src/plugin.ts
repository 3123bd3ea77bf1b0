import type { Plugin } from "@spoor/core/plugin";
import manifest from "../package.json" with { type: "json" };
import { importTrack } from "./analyses/import.js";
import { readers } from "./formats/readers.js";
import { writers } from "./formats/writers.js";

const plugin: Plugin = {
  name: manifest.name,
  version: manifest.version,
  apiVersion: 1,
  analyses: [importTrack],
  readers,
  writers,
};

export default plugin;
