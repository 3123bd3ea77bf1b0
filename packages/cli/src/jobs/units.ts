import {
  type Analysis,
  animalRuns,
  bindRows,
  type Data,
  type Features,
  mergeNotices,
  type Notice,
  type RunResult,
  resolveParameters,
  SpoorError,
  sameCrs,
  type Table,
  takeRows,
  transformFeatures,
} from "@spoor/core";
import type { Job } from "./job.js";

/** A part of a job that can run alone. */
export interface Unit {
  /** Such as "animal F1" or "replicates 1 to 50". */
  readonly name: string;
  readonly animal?: string;
  /** Made on demand, as it copies the animal's rows. */
  job(): Job;
}

const MAX_BATCHES = 32;

/** How a job splits, given the outputs that are wanted. Null if it runs in one piece. */
export function splitOf(analysis: Analysis, outputs: readonly string[]): NonNullable<Analysis["split"]> | null {
  const { split } = analysis;
  if (!split) return null;
  const types = outputs.map((name) => analysis.outputs[name]?.type);
  if (split.by === "tile")
    return outputs.length === 1 && outputs[0] === Object.keys(analysis.outputs)[0] && types[0] === "raster"
      ? split
      : null;
  return types.every((type) => type === "table" || type === "track" || type === "geometry") ? split : null;
}

export function replicateCount(analysis: Analysis, parameters: Job["parameters"]): number {
  return analysis.split?.by === "replicate"
    ? Number(resolveParameters(analysis.parameters, parameters)[analysis.split.parameter] ?? 1)
    : 1;
}

/** A job's animals or batches of replicates. They depend on the job alone, never on the number of threads. */
export function planUnits(analysis: Analysis, job: Job): Unit[] {
  const split = splitOf(analysis, job.outputs);
  const [first] = Object.keys(analysis.inputs);
  const table = job.inputs[first] as Table | undefined;
  if (split?.by === "animal" && (table?.kind === "track" || table?.kind === "steps") && table.rowCount > 0) {
    return animalRuns(table).map(({ id, start, end }) => ({
      name: `animal ${id}`,
      animal: id,
      job: () => {
        // A copy, since a view would take the whole table's memory with it to the other thread.
        const own = takeRows(
          table,
          new Int32Array(end - start).map((_, i) => start + i),
        );
        return { ...job, inputs: { ...job.inputs, [first]: own } };
      },
    }));
  }
  const count = split?.by === "replicate" ? replicateCount(analysis, job.parameters) : 1;
  if (count <= 1) return [{ name: "all", job: () => job }];
  const size = Math.ceil(count / MAX_BATCHES);
  return Array.from({ length: Math.ceil(count / size) }, (_, batch) => {
    const replicates = { start: batch * size, end: Math.min(count, (batch + 1) * size) };
    return { name: `replicates ${replicates.start + 1} to ${replicates.end}`, job: () => ({ ...job, replicates }) };
  });
}

function bindOutputs(parts: readonly Data[]): Data {
  if (parts[0].kind !== "geometry") return bindRows(parts as Table[]);
  const { crs } = parts[0];
  const features = (parts as Features[]).flatMap(
    (part) => (crs && !sameCrs(part.crs, crs) ? transformFeatures(part, crs) : part).features,
  );
  return { ...parts[0], features };
}

/** Binds the results of units in order. A count that holds for one unit alone says which. */
export function mergeUnits(job: Job, parts: readonly { readonly unit: Unit; readonly result: RunResult }[]): RunResult {
  if (parts.length === 0)
    throw new SpoorError("no-units", `No part of ${job.analysis} finished.`, "See the reasons above.");
  if (parts.length === 1) return parts[0].result;
  const common = new Set(
    Object.values(job.inputs)
      .flatMap((input) => [input ?? []].flat().flatMap((data) => ("notices" in data ? data.notices : [])))
      .map(({ message }) => message),
  );
  const attribute = (notice: Notice, { name, animal }: Unit): Notice =>
    notice.count === undefined || notice.animal !== undefined || common.has(notice.message)
      ? notice
      : { ...notice, animal, message: `For ${name}: ${notice.message}` };
  const notices = mergeNotices(
    ...parts.map(({ unit, result }) => result.notices.map((notice) => attribute(notice, unit))),
  );
  const outputs: Record<string, Data> = {};
  for (const name of job.outputs) {
    const made = parts.flatMap(({ result }) => result.outputs[name] ?? []);
    if (made.length > 0) outputs[name] = { ...bindOutputs(made), notices };
  }
  return { outputs, parameters: parts[0].result.parameters, notices };
}
