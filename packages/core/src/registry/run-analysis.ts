import { checkChoice } from "../errors/checks.js";
import { mergeNotices, type Notice } from "../errors/notice.js";
import type { ProgressOptions } from "../errors/progress.js";
import { SpoorError } from "../errors/spoor-error.js";
import { toSource } from "../raster/raster-source.js";
import { dropMissingFixes } from "../track/drop-missing-fixes.js";
import type { Track } from "../track/track.js";
import type { Analysis, Input, RunContext } from "./analysis.js";
import type { Data, DataKind } from "./data.js";
import { flagName, resolveParameters } from "./parameters.js";

/** The values of an analysis's inputs, by name. */
export type InputData = Readonly<Record<string, Data | readonly Data[] | undefined>>;

/** Options of `runAnalysis`. */
export interface RunOptions extends ProgressOptions {
  /** Values, or their text. Defaults fill in the rest. */
  readonly parameters?: Readonly<Record<string, unknown>>;
  /** The outputs that will be used; all by default. */
  readonly outputs?: readonly string[];
  readonly replicates?: RunContext["replicates"];
}

/** What a run gave. */
export interface RunResult {
  readonly outputs: Readonly<Record<string, Data>>;
  /** The parameters that were used, with their defaults. */
  readonly parameters: Readonly<Record<string, unknown>>;
  /** Those of the inputs, the run and the outputs, without repeats. */
  readonly notices: readonly Notice[];
}

/** Whether a value can serve as a type of input or output. A track or steps can serve as a table. */
export function isOfKind(data: Data, kind: DataKind): boolean {
  if (kind === "table") return data?.kind === "table" || data?.kind === "track" || data?.kind === "steps";
  return data?.kind === kind || (kind === "raster" && data?.kind === "raster-source");
}

export function prepareInput(id: string, name: string, input: Input, given: InputData[string]): Data[] {
  const values = [given ?? []].flat();
  if (values.length === 0 && !input.optional) {
    throw new SpoorError(
      "missing-input",
      `${id} needs the input "${flagName(name)}".`,
      `Give it: ${input.description}`,
    );
  }
  if (values.length > 1 && !input.multiple) {
    throw new SpoorError("invalid-input", `${id} got ${values.length} values for "${name}".`, "Give one.");
  }
  return values.map((value) => {
    if (!isOfKind(value, input.type)) {
      throw new SpoorError(
        "invalid-input",
        `The input "${name}" of ${id} is a ${value?.kind ?? typeof value}.`,
        `Give a ${input.type}.`,
      );
    }
    if (value.kind === "raster") return toSource(value);
    return input.type === "track" && !input.keepMissing ? dropMissingFixes(value as Track) : value;
  });
}

/** Checks inputs and parameters against an analysis's declaration, runs it, and gathers the notices. */
export async function runAnalysis(analysis: Analysis, inputs: InputData, options: RunOptions = {}): Promise<RunResult> {
  for (const name of Object.keys(inputs)) checkChoice(`An input of ${analysis.id}`, name, Object.keys(analysis.inputs));
  const wanted = options.outputs ?? Object.keys(analysis.outputs);
  for (const name of wanted) checkChoice(`An output of ${analysis.id}`, name, Object.keys(analysis.outputs));
  const parameters = resolveParameters(analysis.parameters, options.parameters ?? {});
  const notices: Notice[] = [];
  const prepared: Record<string, unknown> = {};
  for (const [name, input] of Object.entries(analysis.inputs)) {
    const values = prepareInput(analysis.id, name, input, inputs[name]);
    notices.push(...values.flatMap((value) => value.notices ?? []));
    prepared[name] = input.multiple ? values : values[0];
  }
  const { onProgress, signal, replicates } = options;
  const context: RunContext = {
    onProgress,
    signal,
    replicates,
    wants: (name) => wanted.includes(name),
    notify: (notice) => void notices.push(notice),
  };
  const made = await analysis.run(prepared as Parameters<Analysis["run"]>[0], parameters, context);
  const outputs: Record<string, Data> = {};
  for (const name of wanted) {
    const value = made[name];
    if (value === undefined) continue;
    if (!isOfKind(value, analysis.outputs[name].type)) {
      const cause = `${analysis.id} declares "${name}" as a ${analysis.outputs[name].type}, and returned something else.`;
      throw new SpoorError("invalid-plugin", cause, "Report this to the plugin's author.");
    }
    outputs[name] = value;
  }
  return {
    outputs,
    parameters,
    notices: mergeNotices(notices, ...Object.values(made).map((value) => value?.notices ?? [])),
  };
}
