import { existsSync } from "node:fs";
import { join } from "node:path";
import { isSpoorError, type ProgressOptions } from "@spoor/core";
import { createThreadPool, inLanes } from "../jobs/thread-pool.js";
import { describeError } from "../terminal/describe-error.js";
import { hashFile } from "./hashes.js";
import { mergeStage } from "./merge-stage.js";
import type { Study, StudyStep } from "./open-study.js";
import { blankRecord } from "./run-record.js";
import { folderOf, MERGED_FILE, type Merged, type Progress, planStage, type Stage } from "./stage.js";
import { readWork, writeWork } from "./work-files.js";
import { failureFile, workUnit } from "./work-unit.js";

export interface StepOptions extends ProgressOptions {
  readonly threads: number;
  /** The units that are this process's to do. A cluster's merge job does none. */
  readonly isMine: (index: number) => boolean;
  readonly merges: boolean;
}

async function isUpToDate(study: Study, step: StudyStep, { record }: Merged): Promise<boolean> {
  if (record.status !== "complete") return false;
  for (const { path } of step.destinations) {
    const file = join(study.out, path);
    if (!existsSync(file) || (await hashFile(file)) !== record.files[path]) return false;
  }
  return true;
}

async function workUnits(study: Study, units: Stage["units"], options: StepOptions): Promise<void> {
  const threads = Math.min(options.threads, units.length);
  // With a signal, even one unit goes to a thread: only there can it be stopped in the middle.
  const pool =
    threads > 1 || (threads === 1 && options.signal) ? createThreadPool(threads, { signal: options.signal }) : null;
  const work = async ({ job, file, band }: Stage["units"][number]): Promise<void> => {
    if (!pool) return workUnit(study.registry, { job: job(), file, band });
    await pool.run({ type: "unit", job: job(), file, band }).catch((error: unknown) => {
      if (isSpoorError(error)) throw error;
      return writeWork(failureFile(file), `Its thread ended: ${(error as Error).message}`);
    });
  };
  await inLanes(units, threads, work, options).finally(() => pool?.close());
}

/** Does a step's unfinished units and merges them, and adds the outcome to `progress`. Returns how many it did. */
export async function runStep(
  study: Study,
  step: StudyStep,
  progress: Progress,
  options: StepOptions,
): Promise<number> {
  const folder = folderOf(study, step, progress);
  if (!folder) return 0;
  let merged = await readWork<Merged>(join(folder, MERGED_FILE));
  const targets = JSON.stringify([step.destinations, [...step.passedOn]]);
  let count = 0;
  if (merged?.record.status === "complete" && !options.merges) return 0;
  if (!merged || merged.targets !== targets || !(await isUpToDate(study, step, merged))) {
    try {
      const stage = await planStage(study, step, folder, progress);
      const open = stage.units.filter(({ file }, index) => options.isMine(index) && !existsSync(file));
      count = open.length;
      await workUnits(study, open, options);
      if (!options.merges) return count;
      merged = await mergeStage(study, step, folder, stage, progress, options.signal);
    } catch (error) {
      const { exitCode, message } = describeError(error);
      if (exitCode !== 2 || !options.merges) throw error;
      merged = {
        key: "",
        record: { ...blankRecord(step), status: "failed", failures: [{ unit: "all", reason: message }] },
      };
    }
    await writeWork(join(folder, MERGED_FILE), { ...merged, targets });
  }
  progress.set(step.id, { ...merged, folder });
  return count;
}
