import { flagName, type Parameter, type RegisteredAnalysis, type Registry } from "@spoor/core/plugin";
import { positionalInputs } from "../workbench/session/command-line.js";
import { topicOf } from "../workbench/session/topics.js";
import { blocks, prose, table } from "./markdown.js";

function describeParameter(parameter: Parameter): string {
  const facts = [
    prose(parameter.description),
    parameter.type === "choice" && `One of ${parameter.choices.map((choice) => `\`${choice}\``).join(", ")}.`,
    "unit" in parameter && `In ${parameter.unit}.`,
    parameter.required && "Required.",
    parameter.default !== undefined && `Default: \`${parameter.default}\`.`,
  ];
  return facts.filter(Boolean).join(" ");
}

function describeAnalysis({ id, title, summary, inputs, parameters, outputs }: RegisteredAnalysis): string {
  const positionals = positionalInputs(inputs);
  const label = (name: string): string => (positionals.includes(name) ? name.toUpperCase() : `--${flagName(name)}`);
  const rows = [
    ...Object.entries(inputs).map(([name, { type, description, optional, multiple }]) => [
      `\`${label(name)}\``,
      `*${optional ? "optional " : ""}${type} ${multiple ? "files" : "file"}* · ${prose(description)}`,
    ]),
    ...Object.entries(parameters).map(([name, parameter]) => [
      `\`--${flagName(name)}\``,
      `*${parameter.type}* · ${describeParameter(parameter)}`,
    ]),
  ];
  return blocks(
    `### ${prose(title)} {#${id}}`,
    `\`${["spoor", id, ...positionals.map(label)].join(" ")}\` · [open in the workbench](/workbench#${id})`,
    prose(summary),
    table(["takes", "meaning"], rows),
    Object.entries(outputs)
      .map(([name, { type, description }]) => `- Gives \`${name}\` (${type}): ${prose(description)}`)
      .join("\n"),
  );
}

/** Every analysis of a registry, by plugin. */
export function catalogue({ plugins, analyses }: Registry): string {
  return blocks(
    ...plugins.flatMap(({ name }) => {
      const own = analyses.filter((analysis) => analysis.package === name);
      if (own.length === 0) return [];
      const links = own.map(({ id }) => `[${id}](#${id})`).join(", ");
      return [
        `## ${topicOf(name)} {#from-${name.replace(/\W/g, "")}}`,
        `From \`${name}\`: ${links}.`,
        ...own.map(describeAnalysis),
      ];
    }),
  );
}
