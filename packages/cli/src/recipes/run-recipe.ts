import type { ProgressOptions } from "@spoor/core";
import { checkThreads } from "../jobs/run-parallel.js";
import { openStudy } from "./open-study.js";
import { type RunRecord, type StepRecord, writeRecord } from "./run-record.js";
import { runStep } from "./run-step.js";
import type { Progress } from "./stage.js";

/** Options of `runRecipe`. */
export interface RunRecipeOptions extends ProgressOptions {
  /** The folder for the results. By default RECIPE-results, beside the recipe. */
  readonly out?: string;
  /** By default one per core, up to 8. */
  readonly threads?: number;
  /** Plugins beyond those that the recipe names, by package or path. */
  readonly plugins?: readonly string[];
  /** Called after each step, with how many of its units were computed now and not in an earlier run. */
  readonly onStep?: (step: StepRecord, computed: number) => void;
}

/**
 * Runs a recipe file, saves its results, and records beside them in run.json how they were made. Units that an earlier
 * run finished are skipped. A unit that fails is named in the record, and the others complete.
 */
export async function runRecipe(path: string, options: RunRecipeOptions = {}): Promise<RunRecord> {
  const threads = checkThreads(options.threads, true);
  const study = await openStudy(path, options);
  const progress: Progress = new Map();
  // The record is rewritten after each step, so that it never describes files of an older run as current.
  let record = await writeRecord(study, progress);
  for (const [index, step] of study.steps.entries()) {
    const onProgress = (fraction: number): void => options.onProgress?.((index + fraction) / study.steps.length);
    const computed = await runStep(study, step, progress, {
      threads,
      isMine: () => true,
      merges: true,
      onProgress,
      signal: options.signal,
    });
    record = await writeRecord(study, progress);
    options.onStep?.(record.steps[index], computed);
  }
  return record;
}
