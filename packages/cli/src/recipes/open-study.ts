import { basename, dirname, extname, join, relative, resolve } from "node:path";
import { type Analysis, isSpoorError, type Registry, resolveParameters } from "@spoor/core";
import manifest from "../../package.json" with { type: "json" };
import { checkNotInput } from "../files/check-not-input.js";
import { chooseDestination, type Destination, usualFileName } from "../files/destinations.js";
import { checkCategorical } from "../files/raster-files.js";
import { findPlugin, loadRegistry } from "../jobs/load-registry.js";
import { hashFile, hashWithCompanions } from "./hashes.js";
import { invalidRecipe, type Recipe, type RecipeStep, readRecipe } from "./read-recipe.js";

/** Where a step's input comes from: files of the recipe, or an output of an earlier step. */
export type Source = { readonly input: string } | { readonly step: string; readonly output: string };

export interface StudyStep {
  readonly id: string;
  readonly analysis: Analysis;
  readonly sources: Readonly<Record<string, readonly Source[]>>;
  /** With their defaults, the seed among them. */
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly destinations: readonly Destination[];
  /** The outputs that later steps read. */
  readonly passedOn: Set<string>;
}

/** A recipe that has been checked against the registry, with its files hashed. */
export interface Study {
  readonly path: string;
  readonly sha256: string;
  readonly recipe: Recipe;
  readonly out: string;
  readonly registry: Registry;
  readonly plugins: readonly string[];
  readonly versions: Readonly<Record<string, string>>;
  /** By the recipe's input, then by file. */
  readonly hashes: Readonly<Record<string, Readonly<Record<string, string>>>>;
  readonly steps: readonly StudyStep[];
}

export const RECORD_FILE = "run.json";
export const WORK_FOLDER = ".work";

function findSource(recipe: Recipe, earlier: readonly StudyStep[], reference: string, type: string): Source {
  if (recipe.inputs.has(reference)) return { input: reference };
  const [id, named] = reference.split(".");
  const step = earlier.find((candidate) => candidate.id === id);
  if (!step) {
    const known = [...recipe.inputs.keys(), ...earlier.map((candidate) => candidate.id)].join(", ");
    throw invalidRecipe(`"${reference}" is neither an input nor an earlier step`, `Use one of: ${known}.`);
  }
  const fitting = Object.entries(step.analysis.outputs).filter(
    ([, output]) => output.type === type || (type === "table" && output.type === "track"),
  );
  const [output] = fitting.find(([name]) => named === undefined || name === named) ?? [];
  if (!output)
    throw invalidRecipe(
      `"${reference}" gives no ${type}`,
      `The outputs of ${id} are: ${Object.keys(step.analysis.outputs).join(", ")}.`,
    );
  step.passedOn.add(output);
  return { step: id, output };
}

function planStep(registry: Registry, recipe: Recipe, earlier: readonly StudyStep[], step: RecipeStep): StudyStep {
  const { id } = step;
  if (recipe.inputs.has(id) || earlier.some((other) => other.id.toLowerCase() === id.toLowerCase()))
    throw invalidRecipe(`"${id}" is used twice`, "Give each input and step its own name.");
  const analysis = registry.analysis(step.analysis);
  const stray = Object.keys(step.inputs).find((name) => !Object.hasOwn(analysis.inputs, name));
  const absent = Object.keys(analysis.inputs).find(
    (name) => !analysis.inputs[name].optional && !step.inputs[name]?.length,
  );
  if (stray ?? absent)
    throw invalidRecipe(
      stray ? `${id} has no input "${stray}"` : `${id} lacks its input "${absent}"`,
      `Its inputs are: ${Object.keys(analysis.inputs).join(", ")}.`,
    );
  const sources = Object.entries(step.inputs).map(([name, references]) => {
    const { type, multiple } = analysis.inputs[name];
    if (references.length > 1 && !multiple && type !== "raster")
      throw invalidRecipe(`${id} has several sources for "${name}"`, "List the files under one input.");
    return [name, references.map((reference) => findSource(recipe, earlier, reference, type))] as const;
  });
  const targets = step.save ?? [usualFileName(id, Object.values(analysis.outputs)[0].type)];
  return {
    id,
    analysis,
    sources: Object.fromEntries(sources),
    parameters: resolveParameters(analysis.parameters, step.parameters),
    destinations: targets.map((target) => chooseDestination(registry, analysis.outputs, target)),
    passedOn: new Set(),
  };
}

function checkDestinations(out: string, steps: readonly StudyStep[], inputs: readonly string[]): void {
  const taken = new Set([RECORD_FILE]);
  for (const { path } of steps.flatMap((step) => step.destinations)) {
    const inside = relative(out, resolve(out, path));
    if (inside.startsWith("..") || inside.startsWith(WORK_FOLDER))
      throw invalidRecipe(
        `"${path}" lies outside the results`,
        "Save to a plain name, and choose the folder with --out.",
      );
    if (taken.has(inside)) throw invalidRecipe(`"${path}" is written twice`, "Give each file its own name.");
    taken.add(inside);
  }
  checkNotInput(
    [...taken].map((path) => join(out, path)),
    inputs,
  );
}

/** Checks a whole recipe before any work starts, so that a slip in the last step does not show after hours. */
export async function openStudy(
  file: string,
  options: { readonly out?: string; readonly plugins?: readonly string[] },
): Promise<Study> {
  const path = resolve(file);
  const folder = dirname(path);
  const recipe = await readRecipe(path);
  const plugins = [
    ...new Set([
      ...(options.plugins ?? []).map((name) => findPlugin(name)),
      ...recipe.plugins.map((name) => findPlugin(name, folder)),
    ]),
  ];
  const registry = await loadRegistry(plugins);
  const steps: StudyStep[] = [];
  for (const step of recipe.steps) {
    try {
      steps.push(planStep(registry, recipe, steps, step));
    } catch (error) {
      throw isSpoorError(error) && error.code !== "invalid-recipe"
        ? invalidRecipe(`step ${step.id}: ${error.cause.replace(/\.$/, "")}`, error.cure)
        : error;
    }
  }
  const out = resolve(options.out ?? join(folder, `${basename(path, extname(path))}-results`));
  const files = [...recipe.inputs.values()].flatMap((input) => input.files);
  const url = files.find((name) => /^https?:/i.test(name));
  if (url)
    throw invalidRecipe(
      `"${url}" is a URL, whose content may change`,
      "Download it, so that the run can record its hash.",
    );
  checkDestinations(out, steps, [path, ...files.map((name) => resolve(folder, name))]);
  const hashes: Record<string, Record<string, string>> = {};
  for (const [name, input] of recipe.inputs) {
    checkCategorical((input.settings.categorical as string[] | undefined) ?? [], input.files);
    hashes[name] = {};
    for (const each of input.files) Object.assign(hashes[name], await hashWithCompanions(folder, each));
  }
  const versions = Object.fromEntries([
    ["node", process.versions.node],
    ...[manifest, ...registry.plugins].map(({ name, version }) => [name, version]),
  ]);
  return { path, sha256: await hashFile(path), recipe, out, registry, plugins, versions, hashes, steps };
}
