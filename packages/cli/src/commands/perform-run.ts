import { SpoorError } from "@spoor/core";
import { openStudy } from "../recipes/open-study.js";
import { runRecipe } from "../recipes/run-recipe.js";
import { type RunRecord, type StepRecord, writeRecord } from "../recipes/run-record.js";
import { recallProgress } from "../recipes/stage.js";
import { runPart } from "../slurm/run-part.js";
import { logFolder, type SlurmOptions, submitStudy } from "../slurm/submit-study.js";
import { waitForJobs } from "../slurm/wait-for-jobs.js";
import { interruptible } from "../terminal/interruptible.js";
import { printNotices, say } from "../terminal/print-notices.js";
import { createProgressBar } from "../terminal/progress-bar.js";
import type { Invocation } from "./command.js";

interface Flags extends SlurmOptions {
  readonly out: readonly string[];
  readonly slurm?: boolean;
  readonly wait?: boolean;
  readonly part?: string;
  readonly quiet?: boolean;
}

function reportStep(step: StepRecord, isQuiet: boolean, detail = ""): void {
  if (!isQuiet) printNotices(step.notices);
  for (const { unit, reason } of step.failures) say(`error: ${step.id}, ${unit}: ${reason}`);
  const files = Object.keys(step.files).join(", ");
  if (!isQuiet || step.status !== "complete") say(`${step.id}: ${step.status}${detail}${files && `; saved ${files}`}`);
}

const exitCodeOf = (record: RunRecord): number => (record.steps.every(({ status }) => status === "complete") ? 0 : 2);

async function runOnSlurm(path: string, plugins: readonly string[], flags: Flags): Promise<number> {
  const study = await openStudy(path, { out: flags.out.at(-1), plugins });
  if (flags.part) {
    await runPart(study, flags.part, flags.threads ?? 1);
    return 0;
  }
  const submitted = await submitStudy(study, flags);
  for (const { step, tasks, arrayJob, mergeJob } of submitted)
    say(`${step}: job array ${arrayJob} of ${tasks} tasks, merged by job ${mergeJob}`);
  say(`Results will be in ${study.out}, and logs in ${logFolder(study)}`);
  if (!flags.wait) return 0;
  await waitForJobs(submitted.flatMap(({ arrayJob, mergeJob }) => [arrayJob, mergeJob]));
  const record = await writeRecord(study, await recallProgress(study));
  for (const step of record.steps) reportStep(step, flags.quiet === true);
  return exitCodeOf(record);
}

export async function performRun({ files, plugins, flags: given }: Invocation): Promise<number> {
  const flags = given as unknown as Flags;
  const [path] = files.recipe;
  if (flags.slurm || flags.part) return runOnSlurm(path, plugins, flags);
  if (["partition", "time", "memory", "account", "maxArraySize", "wait"].some((name) => name in flags)) {
    throw new SpoorError(
      "invalid-arguments",
      "Slurm's options were given for a local run.",
      "Add --slurm, or leave them out.",
    );
  }
  const bar = createProgressBar("run", flags.quiet === true);
  const controller = new AbortController();
  const onStep = (step: StepRecord, computed: number): void => {
    bar.clear();
    const detail =
      step.unitCount > 0
        ? ` (${computed} of ${step.unitCount} units computed, ${step.unitCount - computed} skipped as finished)`
        : "";
    reportStep(step, flags.quiet === true, detail);
  };
  const options = {
    out: flags.out.at(-1),
    threads: flags.threads,
    plugins,
    onStep,
    onProgress: bar.update,
    signal: controller.signal,
  };
  return exitCodeOf(await interruptible(controller, () => runRecipe(path, options)).finally(bar.clear));
}
