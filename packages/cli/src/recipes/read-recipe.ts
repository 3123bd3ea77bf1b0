import { readFile, stat } from "node:fs/promises";
import { checkNumber, resolveParameters, SpoorError } from "@spoor/core";
import { parse } from "yaml";
import { RASTER_FLAGS, TRACK_FLAGS } from "../commands/host-flags.js";

/** Files, and how to read them. */
export interface RecipeInput {
  readonly files: readonly string[];
  readonly settings: Readonly<Record<string, unknown>>;
}

export interface RecipeStep {
  readonly id: string;
  readonly analysis: string;
  /** By the analysis's input: names of the recipe's inputs, of earlier steps, or STEP.OUTPUT. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  readonly parameters: Readonly<Record<string, unknown>>;
  /** Each as --out takes it. Absent means the main output, named after the step. */
  readonly save?: readonly string[];
}

export interface Recipe {
  readonly plugins: readonly string[];
  readonly inputs: ReadonlyMap<string, RecipeInput>;
  readonly steps: readonly RecipeStep[];
}

const FORMAT_VERSION = 1;
const MAX_BYTES = 1_000_000;

export function invalidRecipe(cause: string, cure: string): SpoorError {
  return new SpoorError("invalid-recipe", `In the recipe, ${cause}.`, cure);
}

function mapping(value: unknown, where: string, keys?: readonly string[]): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw invalidRecipe(`${where} is not a mapping`, "Write it as name: value pairs.");
  const stray = keys && Object.keys(value).find((key) => !keys.includes(key));
  if (stray) throw invalidRecipe(`${where} has the unknown key "${stray}"`, `The keys are: ${keys.join(", ")}.`);
  return value as Record<string, unknown>;
}

function texts(value: unknown, where: string): string[] {
  const list = [value].flat();
  if (list.every((entry) => typeof entry === "string" && entry !== "")) return list as string[];
  throw invalidRecipe(`${where} is ${JSON.stringify(value) ?? "missing"}`, "Give text, or a list of texts.");
}

function nameOf(value: unknown, where: string): string {
  if (typeof value === "string" && /^[A-Za-z][\w-]{0,63}$/.test(value)) return value;
  throw invalidRecipe(`${where} is ${JSON.stringify(value) ?? "missing"}`, "Give a name of letters, digits, - and _.");
}

function readInput(name: string, value: unknown): RecipeInput {
  const schema = { ...TRACK_FLAGS, ...RASTER_FLAGS };
  const isShort = typeof value === "string" || Array.isArray(value);
  const { files, ...settings } = isShort
    ? { files: value }
    : mapping(value, `the input ${name}`, ["files", ...Object.keys(schema)]);
  // YAML reads 007 as the number 7, which would name another animal.
  if (typeof (settings as { animal?: unknown }).animal === "number")
    throw invalidRecipe(`the animal of ${name} is a number`, "Put it in quotes.");
  return { files: texts(files, `"files" of the input ${name}`), settings: resolveParameters(schema, settings) };
}

function readStep(value: unknown, index: number): RecipeStep {
  const step = mapping(value, `step ${index + 1}`, ["id", "analysis", "inputs", "parameters", "save"]);
  const id = nameOf(step.id ?? step.analysis, `the id of step ${index + 1}`);
  const inputs = Object.entries(mapping(step.inputs ?? {}, `"inputs" of ${id}`));
  return {
    id,
    analysis: nameOf(step.analysis, `the analysis of ${id}`),
    inputs: Object.fromEntries(inputs.map(([name, sources]) => [name, texts(sources, `the input ${name} of ${id}`)])),
    parameters: mapping(step.parameters ?? {}, `"parameters" of ${id}`),
    save: step.save === undefined ? undefined : texts(step.save, `"save" of ${id}`),
  };
}

/** Reads a recipe in YAML or JSON, and checks its shape. */
export async function readRecipe(path: string): Promise<Recipe> {
  if ((await stat(path)).size > MAX_BYTES)
    throw new SpoorError(
      "too-large",
      `${path} is over the limit of 1 MB for a recipe.`,
      "Check that it is the recipe.",
    );
  const text = await readFile(path, "utf8");
  let parsed: unknown;
  try {
    parsed = parse(text, { logLevel: "error" });
  } catch (error) {
    throw invalidRecipe((error as Error).message.split("\n")[0].replace(/:$/, ""), "Correct the YAML or JSON there.");
  }
  const { format, formatVersion } = mapping(parsed, "the top level");
  if (format !== "spoor-recipe")
    throw invalidRecipe(
      "the format is not named",
      `Begin with "format: spoor-recipe" and "formatVersion: ${FORMAT_VERSION}".`,
    );
  if (checkNumber("The recipe's formatVersion", formatVersion, { min: 1, integer: true }) > FORMAT_VERSION) {
    throw new SpoorError(
      "newer-format",
      `The recipe has format version ${formatVersion}, and this Spoor reads up to ${FORMAT_VERSION}.`,
      "Update Spoor.",
    );
  }
  const top = mapping(parsed, "the top level", ["format", "formatVersion", "title", "plugins", "inputs", "steps"]);
  if (!Array.isArray(top.steps) || top.steps.length === 0)
    throw invalidRecipe("there are no steps", 'Give a list under "steps".');
  const inputs = Object.entries(mapping(top.inputs ?? {}, '"inputs"'));
  return {
    plugins: texts(top.plugins ?? [], '"plugins"'),
    inputs: new Map(inputs.map(([name, value]) => [nameOf(name, "an input's name"), readInput(name, value)])),
    steps: top.steps.map(readStep),
  };
}
