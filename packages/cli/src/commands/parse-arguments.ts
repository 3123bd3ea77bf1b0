import { flagName, type Parameter, resolveParameters, SpoorError } from "@spoor/core/plugin";
import { Command, type CommanderError, Option } from "commander";
import type { CommandSpec, Invocation } from "./command.js";

const PLACEHOLDERS = {
  number: "number",
  numbers: "n,n,...",
  text: "text",
  texts: "a,b,...",
  duration: "duration",
  time: "time",
};

function toOption(name: string, parameter: Parameter): Option {
  const unit = "unit" in parameter && parameter.unit;
  const facts = [
    parameter.type === "choice" && parameter.choices.join(" | "),
    unit && `in ${unit}`,
    parameter.required && "required",
    parameter.default !== undefined && parameter.default !== false && `default: ${parameter.default}`,
  ].filter(Boolean);
  const placeholder =
    parameter.type === "boolean"
      ? ""
      : ` <${name === "out" ? "path" : parameter.type === "choice" ? "choice" : PLACEHOLDERS[parameter.type]}>`;
  const option = new Option(
    `--${flagName(name)}${placeholder}`,
    `${parameter.description}${facts.length > 0 ? ` (${facts.join("; ")})` : ""}`,
  );
  // Commander would read --no-data as the negation of --data.
  option.negate = false;
  return option;
}

function positionalNames({ inputs }: CommandSpec): string[] {
  return Object.keys(inputs).filter((name, i) => !inputs[name].flag && (i === 0 || !inputs[name].optional));
}

/** Hands out the positional files. Those to spare go to the first input that can take several. */
function sharePositionals(spec: CommandSpec, given: readonly string[]): Record<string, readonly string[]> {
  const names = positionalNames(spec);
  const { inputs } = spec;
  const greedy =
    names.find((name) => inputs[name].multiple) ??
    names.find((name) => ["track", "raster"].includes(inputs[name].type));
  const spare = given.length - names.length;
  if (spare > 0 && !greedy) {
    throw new SpoorError(
      "invalid-arguments",
      `${spec.id} does not know what to do with "${given[names.length]}".`,
      `See "spoor ${spec.id} --help".`,
    );
  }
  const rest = [...given];
  return Object.fromEntries(names.map((name) => [name, rest.splice(0, name === greedy ? Math.max(1, spare + 1) : 1)]));
}

/** Reads a command's arguments by its declaration. Null if help was asked for, and shown. */
export function parseArguments(
  spec: CommandSpec,
  args: readonly string[],
): Pick<Invocation, "files" | "parameters" | "flags"> | null {
  const command = new Command(`spoor ${spec.id}`)
    .description(`${spec.title}.\n\n${spec.summary}`)
    .exitOverride()
    .allowExcessArguments();
  command.configureOutput({ outputError: () => {} }).helpOption("-h, --help", "Show this help.");
  const positionals = positionalNames(spec);
  for (const name of positionals) {
    const { optional, multiple, description } = spec.inputs[name];
    const label = `${flagName(name)}${multiple && name === positionals.at(-1) ? "..." : ""}`;
    command.argument(optional ? `[${label}]` : `<${label}>`, description);
  }
  const files: Record<string, string[]> = {};
  const parameters: Record<string, unknown> = {};
  const flags: Record<string, unknown> = {};
  const out: string[] = [];
  const taken = new Set(["help", "plugin"]);
  const add = (name: string, option: Option, keep: (value: string) => void): void => {
    if (taken.has(name))
      throw new SpoorError(
        "invalid-plugin",
        `${spec.id} has an option "${name}", which the command line uses itself.`,
        "Rename it in the plugin.",
      );
    taken.add(name);
    command.addOption(option).on(`option:${option.name()}`, keep);
  };
  for (const [name, input] of Object.entries(spec.inputs).filter(([name]) => !positionals.includes(name))) {
    const isList = input.multiple || input.type === "track" || input.type === "raster";
    add(name, new Option(`--${flagName(name)} <${isList ? "files..." : "file"}>`, input.description), (path) => {
      files[name] = [...(files[name] ?? []), path];
    });
  }
  for (const [heading, schema] of [["Options", spec.parameters] as const, ...Object.entries(spec.flags)]) {
    const values = schema === spec.parameters ? parameters : flags;
    for (const [name, parameter] of Object.entries(schema)) {
      add(name, toOption(name, parameter).helpGroup(`${heading}:`), (value) => {
        const earlier = (parameter.type === "texts" || parameter.type === "numbers") && values[name];
        values[name] = parameter.type === "boolean" ? true : earlier ? `${earlier},${value}` : value;
        if (name === "out") out.push(value);
      });
      if (parameter.type !== "boolean" || parameter.default !== true) continue;
      add(
        `no ${name}`,
        toOption(`no-${name}`, { type: "boolean", description: `Turn --${flagName(name)} off.` }),
        () => {
          values[name] = false;
        },
      );
    }
  }
  const outputs = Object.entries(spec.outputs).map(
    ([name, { type, description }]) => `  ${name} (${type}): ${description}`,
  );
  if (outputs.length > 0) command.addHelpText("after", `\nOutputs:\n${outputs.join("\n")}`);
  try {
    command.parse(args, { from: "user" });
  } catch (error) {
    const { exitCode, message } = error as CommanderError;
    if (exitCode === 0) return null;
    if (exitCode === undefined) throw error;
    const cause = message.replace(/^error: (.)/, (_, first: string) => first.toUpperCase()).replace(/\n/g, " ");
    throw new SpoorError("invalid-arguments", `${cause}.`, `See "spoor ${spec.id} --help".`);
  }
  resolveParameters(spec.parameters, parameters);
  const checked = resolveParameters(Object.assign({}, ...Object.values(spec.flags)), flags);
  return { files: { ...files, ...sharePositionals(spec, command.args) }, parameters, flags: { ...checked, out } };
}
