import { checkNumber, SpoorError } from "@spoor/core";
import type { Study } from "../recipes/open-study.js";
import { writeRecord } from "../recipes/run-record.js";
import { runStep } from "../recipes/run-step.js";
import { recallProgress } from "../recipes/stage.js";

/** The value of --part for a submitted job. With `tasks`, it is an array; without, the merge. */
export function partName(study: Study, step: number, tasks?: number): string {
  return [study.sha256.slice(0, 12), step, tasks ?? "merge"].join(":");
}

/** What a submitted job does. Task i of n takes every n-th unit, so an array of any size covers them all. */
export async function runPart(study: Study, part: string, threads: number): Promise<void> {
  const [hash, position, tasks] = part.split(":");
  if (!study.sha256.startsWith(hash))
    throw new SpoorError("recipe-changed", "The recipe was changed after its jobs were submitted.", "Submit it again.");
  const index = checkNumber("The step of --part", Number(position), {
    integer: true,
    min: 0,
    below: study.steps.length,
  });
  const merges = tasks === "merge";
  const task = merges
    ? -1
    : checkNumber("SLURM_ARRAY_TASK_ID", Number(process.env.SLURM_ARRAY_TASK_ID), { integer: true, min: 0 });
  const progress = await recallProgress(study, index);
  await runStep(study, study.steps[index], progress, {
    threads,
    isMine: (unit) => !merges && unit % Number(tasks) === task,
    merges,
  });
  if (merges) await writeRecord(study, progress);
}
