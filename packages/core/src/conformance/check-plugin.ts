import { loadRaster } from "../raster/raster-source.js";
import type { Analysis } from "../registry/analysis.js";
import { createRegistry, type Plugin } from "../registry/create-registry.js";
import type { Data } from "../registry/data.js";
import { type InputData, type RunResult, runAnalysis } from "../registry/run-analysis.js";
import { toRecords } from "../table/records.js";
import type { Table } from "../table/table.js";
import { takeRows } from "../table/take-rows.js";
import { animalRuns } from "../track/runs.js";
import { declarationProblems } from "./declaration-problems.js";

/** Small inputs on which an analysis succeeds. Give a track two animals or more. */
export interface PluginExample {
  readonly inputs: InputData;
  readonly parameters?: Readonly<Record<string, unknown>>;
}

/** Options of `checkPlugin`. */
export interface CheckPluginOptions {
  /** One for each analysis, by its id. Without this option, only the declarations are checked. */
  readonly examples?: Readonly<Record<string, PluginExample>>;
}

/** FNV-1a over the bytes of doubles, with one spelling for NaN. A raster's cells would be too long as text. */
function hashNumbers(values: ArrayLike<number>): number {
  const double = new Float64Array(1);
  const bytes = new Uint8Array(double.buffer);
  let hash = 0x811c9dc5;
  for (let i = 0; i < values.length; i++) {
    double[0] = Number.isNaN(values[i]) ? Number.MAX_VALUE : values[i];
    for (let k = 0; k < 8; k++) hash = Math.imul(hash ^ bytes[k], 0x01000193);
  }
  return hash;
}

/** Text that is equal for equal data. */
function fingerprint(value: unknown): string {
  return JSON.stringify(value, (_, part) => {
    if (part instanceof Map) return [...part];
    if (ArrayBuffer.isView(part)) return hashNumbers(part as Float64Array);
    return typeof part === "number" && !Number.isFinite(part) ? String(part) : part;
  });
}

async function loaded({ outputs }: RunResult): Promise<Record<string, Data>> {
  const load = async (data: Data): Promise<Data> => (data.kind === "raster-source" ? loadRaster(data) : data);
  return Object.fromEntries(
    await Promise.all(Object.entries(outputs).map(async ([name, data]) => [name, await load(data)])),
  );
}

/** The rows or features that hosts bind. Null for the kinds that they do not. */
function rowsOf(data: Data | undefined): readonly unknown[] | null {
  if (data?.kind === "geometry") return data.features;
  return data && "columns" in data && "rowCount" in data ? toRecords(data) : null;
}

/** The runs into which a host would split an example. */
function partRuns(analysis: Analysis, { inputs, parameters }: PluginExample, whole: RunResult): Promise<RunResult>[] {
  const { split } = analysis;
  const outputs = Object.keys(whole.outputs).filter((name) => rowsOf(whole.outputs[name]));
  if (split?.by === "replicate") {
    const end = whole.parameters[split.parameter] as number;
    const ranges = [
      { start: 0, end: 1 },
      { start: 1, end },
    ].filter((range) => range.start < range.end);
    return ranges.map((replicates) => runAnalysis(analysis, inputs, { parameters, outputs, replicates }));
  }
  if (split?.by !== "animal") return [];
  const [first] = Object.keys(analysis.inputs);
  const table = inputs[first] as Table;
  return animalRuns(table).map(({ start, end }) => {
    const rows = Int32Array.from({ length: end - start }, (_, k) => start + k);
    return runAnalysis(analysis, { ...inputs, [first]: takeRows(table, rows) }, { parameters, outputs });
  });
}

async function* runProblems(analysis: Analysis, example: PluginExample): AsyncGenerator<string> {
  const { inputs, parameters } = example;
  const before = fingerprint(inputs);
  const whole = await runAnalysis(analysis, inputs, { parameters });
  const outputs = await loaded(whole);
  if (fingerprint(inputs) !== before) yield "it changed its inputs.";
  const [main] = Object.keys(analysis.outputs);
  if (!outputs[main]) yield `it gave no "${main}".`;
  for (const [name, data] of Object.entries(outputs)) {
    if (!Array.isArray(data.notices)) yield `"${name}" has no list of notices.`;
    try {
      structuredClone(data);
    } catch {
      yield `"${name}" is not plain data, so it cannot leave a worker.`;
    }
    const alone = await loaded(await runAnalysis(analysis, inputs, { parameters, outputs: [name] }));
    if (fingerprint(alone[name]) !== fingerprint(data))
      yield `"${name}" differs in a second run that wants it alone. Draw random numbers from a seed.`;
  }
  const parts = await Promise.all(partRuns(analysis, example, whole));
  if (analysis.split?.by !== "tile" && analysis.split && parts.length < 2)
    yield `its example has only one ${analysis.split.by}, so the split cannot be checked.`;
  for (const [name, data] of Object.entries(outputs)) {
    const rows = rowsOf(data);
    if (
      rows &&
      parts.length > 1 &&
      fingerprint(parts.flatMap((part) => rowsOf(part.outputs[name]) ?? [])) !== fingerprint(rows)
    )
      yield `"${name}" differs when the run is split by ${analysis.split?.by}.`;
  }
}

/**
 * What would keep a plugin from working in every host, as sentences: none if it conforms. It checks the declarations,
 * and that each example gives plain data, leaves its inputs alone, repeats exactly, and survives the promised split by
 * animal or replicate.
 *
 * @example
 * await checkPlugin({ name: "empty", version: "1.0.0", apiVersion: 1 }); // []
 */
export async function checkPlugin(plugin: Plugin, options: CheckPluginOptions = {}): Promise<string[]> {
  try {
    createRegistry().use(plugin);
  } catch (error) {
    return [(error as Error).message];
  }
  const problems = [...declarationProblems(plugin)];
  if (problems.length > 0 || !options.examples) return problems;
  for (const analysis of plugin.analyses ?? []) {
    const example = options.examples[analysis.id];
    try {
      if (!example) problems.push(`${analysis.id}: it has no example.`);
      else for await (const problem of runProblems(analysis, example)) problems.push(`${analysis.id}: ${problem}`);
    } catch (error) {
      problems.push(`${analysis.id}: its example failed: ${(error as Error).message}`);
    }
  }
  return problems;
}
