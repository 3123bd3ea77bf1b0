import type { Analysis } from "../registry/analysis.js";
import type { Plugin } from "../registry/create-registry.js";
import { resolveParameters } from "../registry/parameters.js";

const HOST_COMMANDS = ["help", "list", "info", "convert", "report", "run"];
const HOST_OPTIONS =
  `crs id x y time timezone dateOrder animal sheet categorical out output format compression overviews
  json threads quiet plugin help`.split(/\s+/);
const KINDS = ["track", "table", "raster", "geometry", "model", "figure"];
const PARAMETER_TYPES = ["number", "numbers", "text", "texts", "choice", "boolean", "duration", "time"];

const isText = (value: unknown): boolean => typeof value === "string" && value.trim() !== "";

function* parameterProblems({ inputs, parameters }: Analysis): Generator<string> {
  const flags = Object.keys(inputs).filter((name, k) => inputs[name].flag || (k > 0 && inputs[name].optional));
  for (const name of [...flags, ...Object.keys(parameters)])
    if (HOST_OPTIONS.includes(name)) yield `hosts keep the name "${name}" for an option of their own.`;
  for (const [name, parameter] of Object.entries(parameters)) {
    if (flags.includes(name)) yield `"${name}" is both an input and a parameter.`;
    if (!PARAMETER_TYPES.includes(parameter.type)) yield `"${name}" has the unknown type "${parameter.type}".`;
    if (parameter.default === undefined) continue;
    if (parameter.required) yield `"${name}" is required, and has a default too.`;
    try {
      resolveParameters({ [name]: parameter }, {});
    } catch (error) {
      yield `a default is not allowed: ${(error as Error).message}`;
    }
  }
}

function* analysisProblems(analysis: Analysis): Generator<string> {
  const { id, inputs, parameters, outputs, split } = analysis;
  if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(id)) yield "the id is not in kebab-case.";
  if (HOST_COMMANDS.includes(id)) yield "the command line has a command of this name.";
  for (const part of ["title", "summary"] as const) if (!isText(analysis[part])) yield `it has no ${part}.`;
  if (!inputs || !parameters || !outputs || typeof analysis.run !== "function") {
    yield "it needs inputs, parameters, outputs and run.";
    return;
  }
  for (const [name, { description }] of [inputs, parameters, outputs].flatMap((part) => Object.entries(part))) {
    if (!/^[a-z][a-zA-Z\d]*$/.test(name)) yield `"${name}" is not in camelCase.`;
    if (!isText(description)) yield `"${name}" has no description.`;
  }
  for (const [name, { type }] of [...Object.entries(inputs), ...Object.entries(outputs)])
    if (!KINDS.includes(type)) yield `"${name}" has the unknown type "${type}".`;
  if (Object.keys(outputs).length === 0) yield "it has no output.";
  yield* parameterProblems(analysis);
  const [[input], [output]] = [Object.values(inputs), Object.values(outputs)];
  if (split?.by === "animal" && input?.type !== "track" && input?.type !== "table")
    yield "it splits by animal, and its first input has no animals.";
  if (split?.by === "tile" && output?.type !== "raster") yield "it splits by tile, and its first output is no raster.";
  if (split?.by === "replicate" && parameters[split.parameter]?.type !== "number")
    yield `it splits by replicate, and "${split.parameter}" is not a number among its parameters.`;
}

/** What is wrong with a plugin, as far as shows without running it. */
export function* declarationProblems(plugin: Plugin): Generator<string> {
  if (!/^\d+\.\d+\.\d+/.test(plugin.version)) yield `${plugin.name}: the version is not like 1.0.0.`;
  for (const analysis of plugin.analyses ?? [])
    for (const problem of analysisProblems(analysis)) yield `${analysis.id}: ${problem}`;
  for (const { id, title, extensions = [], kinds = [] } of [...(plugin.readers ?? []), ...(plugin.writers ?? [])]) {
    if (!isText(title)) yield `${id}: the format has no title.`;
    if (extensions.some((extension) => !/^(\.[a-z\d]+)+$/.test(extension)))
      yield `${id}: extensions are in lower case, with the dot.`;
    if (kinds.length === 0 || kinds.some((kind) => !KINDS.includes(kind)))
      yield `${id}: kinds are among ${KINDS.join(", ")}.`;
  }
}
