import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../workspace.js";

/** A folder with the samples and study.json, which has units of every kind. */
export function makeStudy(parent: string, name: string, change = (recipe) => recipe): string {
  const folder = join(parent, name);
  mkdirSync(folder);
  cpSync(join(root, "samples"), folder, { recursive: true });
  const recipe = {
    format: "spoor-recipe",
    formatVersion: 1,
    plugins: [join(root, "tests/cli/trial-plugin.mjs")],
    inputs: { collars: "collars.csv", elevation: "elevation.tif" },
    steps: [
      { id: "passed", analysis: "trial", inputs: { track: "collars" }, parameters: { folder }, save: [] },
      { id: "slope", analysis: "terrain", inputs: { raster: "elevation" } },
      {
        id: "selection",
        analysis: "ssf",
        inputs: { track: "passed", covariates: "slope" },
        parameters: { controls: 5 },
      },
      { id: "walks", analysis: "walk", parameters: { replicates: 5 } },
    ],
  };
  writeFileSync(join(folder, "study.json"), JSON.stringify(change(recipe)));
  return folder;
}

/** The files of a results folder, without the work files. */
export function resultsIn(folder: string): Record<string, string> {
  const names = readdirSync(folder).filter((name) => !name.startsWith("."));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "latin1")]));
}
