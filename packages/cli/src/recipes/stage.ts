import { dirname, join, resolve } from "node:path";
import { type Data, type Grid, SpoorError, tileWindows, type Window } from "@spoor/core";
import type { RasterFiles } from "../files/raster-files.js";
import { readInput } from "../files/read-input.js";
import { isRasterFiles, type Job, type JobInput, runJob } from "../jobs/job.js";
import { planUnits, splitOf, type Unit } from "../jobs/units.js";
import { hashOf } from "./hashes.js";
import { type Source, type Study, type StudyStep, WORK_FOLDER } from "./open-study.js";
import type { RecipeInput } from "./read-recipe.js";
import type { StepRecord } from "./run-record.js";
import { readWork, type StoredResult } from "./work-files.js";

/** A step after its merge. `key` changes whenever its results may. */
export interface Merged {
  readonly record: StepRecord;
  readonly key: string;
  /** Where the results were sent. A change here needs a new merge, and no new units. */
  readonly targets?: string;
}

/** What is known of the steps so far, by id. */
export type Progress = Map<string, Merged & { readonly folder: string }>;

/** A step with its inputs read and its units laid out. */
export interface Stage {
  readonly job: Job;
  readonly units: readonly (Unit & { readonly file: string; readonly band?: Window })[];
  /** The whole grid, when the units are bands of it. */
  readonly grid?: Grid;
}

const CELLS_PER_UNIT = 2 ** 24;
const TILE = 512;

export const MERGED_FILE = "merged";
export const RESULT_FILE = "result";

function outputsOf({ analysis, destinations, passedOn }: StudyStep): string[] {
  const names = Object.keys(analysis.outputs);
  const needed = names.filter((name) => passedOn.has(name) || destinations.some(({ output }) => output === name));
  return needed.length > 0 ? needed : names.slice(0, 1);
}

/** A step's work folder, named after all that its results depend on. Null while an earlier step has no results. */
export function folderOf(study: Study, step: StudyStep, progress: Progress): string | null {
  const origins: unknown[] = [];
  for (const [name, sources] of Object.entries(step.sources)) {
    for (const source of sources) {
      if ("input" in source) origins.push([name, study.hashes[source.input], study.recipe.inputs.get(source.input)]);
      else {
        const earlier = progress.get(source.step);
        if (!earlier || earlier.record.status === "failed") return null;
        origins.push([name, source, earlier.key]);
      }
    }
  }
  return join(
    study.out,
    WORK_FOLDER,
    step.id,
    hashOf([study.versions, step.analysis.id, step.parameters, outputsOf(step), origins]),
  );
}

/** The merges that earlier runs or jobs have left, for the steps before `until`. */
export async function recallProgress(study: Study, until: number = study.steps.length): Promise<Progress> {
  const progress: Progress = new Map();
  for (const step of study.steps.slice(0, until)) {
    const folder = folderOf(study, step, progress);
    const merged = folder && (await readWork<Merged>(join(folder, MERGED_FILE)));
    if (merged) progress.set(step.id, { ...merged, folder });
  }
  return progress;
}

async function readSource(
  study: Study,
  step: StudyStep,
  name: string,
  source: Source,
  progress: Progress,
): Promise<JobInput> {
  if ("input" in source) {
    const { files, settings } = study.recipe.inputs.get(source.input) as RecipeInput;
    return readInput(
      study.registry,
      step.analysis.inputs[name],
      files.map((file) => resolve(dirname(study.path), file)),
      settings,
    );
  }
  const folder = progress.get(source.step)?.folder as string;
  const data = (await readWork<StoredResult>(join(folder, RESULT_FILE)))?.outputs[source.output];
  if (!data)
    throw new SpoorError("missing-output", `${source.step} made no "${source.output}".`, "Check its parameters.");
  return isRasterFiles(data) ? { ...data, paths: data.paths.map((path) => join(folder, path)) } : data;
}

function joinSources(parts: readonly JobInput[]): JobInput {
  if (parts.length === 1) return parts[0];
  if (!isRasterFiles(parts[0])) return parts.flat() as Data[];
  const rasters = parts as RasterFiles[];
  return {
    kind: "raster-files",
    paths: rasters.flatMap(({ paths }) => paths),
    categorical: rasters.flatMap(({ categorical }) => categorical ?? []),
    crs: rasters.find(({ crs }) => crs)?.crs,
  };
}

/** Reads a step's inputs, and splits it into animals, batches of replicates or bands of tiles. */
export async function planStage(study: Study, step: StudyStep, folder: string, progress: Progress): Promise<Stage> {
  const inputs: Record<string, JobInput> = {};
  for (const [name, sources] of Object.entries(step.sources)) {
    inputs[name] = joinSources(
      await Promise.all(sources.map((source) => readSource(study, step, name, source, progress))),
    );
  }
  const job: Job = {
    analysis: step.analysis.id,
    plugins: study.plugins,
    inputs,
    parameters: step.parameters,
    outputs: outputsOf(step),
  };
  const fileOf = (index: number): string => join(folder, `unit-${index}`);
  if (splitOf(step.analysis, job.outputs)?.by === "tile") {
    const result = await runJob(study.registry, job);
    await result.close();
    const source = result.outputs[job.outputs[0]];
    if (source?.kind === "raster-source") {
      const { grid } = source;
      const bands = tileWindows(grid, {
        width: grid.width,
        height: TILE * Math.ceil(CELLS_PER_UNIT / grid.width / TILE),
      });
      return {
        job,
        grid,
        units: bands.map((band, i) => ({
          name: `rows ${band.row} to ${band.row + band.height - 1}`,
          job: () => job,
          file: fileOf(i),
          band,
        })),
      };
    }
  }
  return { job, units: planUnits(step.analysis, job).map((unit, i) => ({ ...unit, file: fileOf(i) })) };
}
