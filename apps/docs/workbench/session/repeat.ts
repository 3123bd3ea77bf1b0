import { flagName } from "@spoor/core/plugin";
import { type Item, kindOf, type Step } from "./item.js";

const EXTENSIONS = {
  track: ".csv",
  table: ".csv",
  raster: ".tif",
  geometry: ".geojson",
  model: ".json",
  figure: ".svg",
};

/** The usual file for one output of a step. */
export function outputFile({ number, analysis }: Step, output: string): string {
  return `${analysis.id}-${number}-${flagName(output)}${EXTENSIONS[analysis.outputs[output].type]}`;
}

/** The files that hold an item, or that will when it is downloaded. */
export function filesOf({ name, source, origin, payload }: Item): string[] {
  if (source) return source.files.map((file) => file.name);
  return [origin ? outputFile(origin.step, origin.output) : name + EXTENSIONS[payload ? kindOf(payload) : "geometry"]];
}

/** A step after all those that it depends on, each with the outputs that are needed of it. */
export function chainOf(last: Step, outputs: readonly string[]): [Step, string[]][] {
  const needed = new Map<Step, Set<string>>();
  const visit = (step: Step, names: readonly string[]): void => {
    if (!needed.has(step))
      for (const { origin } of Object.values(step.inputs).flat()) if (origin) visit(origin.step, [origin.output]);
    needed.set(step, new Set([...(needed.get(step) ?? []), ...names]));
  };
  visit(last, outputs);
  return [...needed].map(([step, names]) => [step, [...names]]);
}

/** The readers' options that the user set. */
export function readSettings({ source }: Item): [string, string][] {
  return Object.entries(source?.settings ?? {}).filter(([name, value]) => name !== "kind" && value !== "");
}

export const isBuiltIn = (plugin: string): boolean => plugin.startsWith("@spoor/");
