import type { Plugin } from "@spoor/core/plugin";
import manifest from "../package.json" with { type: "json" };
import { stepAnalyses } from "./analyses/steps.js";

const plugin: Plugin = { name: manifest.name, version: manifest.version, apiVersion: 1, analyses: stepAnalyses };

export default plugin;
