import type { Plugin } from "@spoor/core/plugin";
import manifest from "../package.json" with { type: "json" };
import { figureWriters } from "./output/writers.js";

const plugin: Plugin = { name: manifest.name, version: manifest.version, apiVersion: 1, writers: figureWriters };

export default plugin;
