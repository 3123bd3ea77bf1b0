import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { SpoorError } from "@spoor/core";
import { replicateCount, splitOf } from "../jobs/units.js";
import { type Study, type StudyStep, WORK_FOLDER } from "../recipes/open-study.js";
import { folderOf, planStage } from "../recipes/stage.js";
import { partName } from "./run-part.js";

export interface SlurmOptions {
  readonly partition?: string;
  readonly time?: string;
  readonly memory?: string;
  readonly account?: string;
  readonly threads?: number;
  readonly maxArraySize?: number;
}

export interface Submitted {
  readonly step: string;
  readonly tasks: number;
  readonly arrayJob: string;
  readonly mergeJob: string;
}

export const shellWord = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;
export const logFolder = (study: Study): string => join(study.out, WORK_FOLDER, ".logs");

export function slurm(program: string, args: readonly string[], input?: string): string {
  const run = spawnSync(program, args, { input, encoding: "utf8" });
  if (run.error)
    throw new SpoorError(
      "no-slurm",
      `Slurm's ${program} could not be run.`,
      "Run this on a cluster's login node, or leave out --slurm.",
    );
  if (run.status === 0) return run.stdout;
  throw new SpoorError(
    "slurm-refused",
    `${program} said: ${run.stderr.trim().replace(/\.$/, "")}.`,
    "Check --partition, --time, --memory and --account.",
  );
}

function arrayLimit(options: SlurmOptions): number {
  const config = slurm("scontrol", ["show", "config"]);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /max_array_tasks=(\d+)/].map((pattern) =>
    Number(pattern.exec(config)?.[1] ?? Infinity),
  );
  const limit = Math.min(...limits, options.maxArraySize ?? Infinity);
  if (limit > 0) return limit;
  throw new SpoorError(
    "slurm-refused",
    "This cluster does not allow job arrays.",
    "Submit the local run as one job, with --threads.",
  );
}

/** A step's units are known only once its inputs exist. Until then, those of the step that feeds it stand in. */
async function expectedUnits(study: Study, step: StudyStep, counts: ReadonlyMap<string, number>): Promise<number> {
  const folder = folderOf(study, step, new Map());
  if (folder) return (await planStage(study, step, folder, new Map())).units.length;
  const outputs = [...new Set([...step.passedOn, ...step.destinations.map(({ output }) => output)])];
  const split = splitOf(step.analysis, outputs);
  if (!split) return 1;
  if (split.by === "replicate") return Math.min(32, replicateCount(step.analysis, step.parameters));
  const [source] = step.sources[Object.keys(step.analysis.inputs)[0]] ?? [];
  const earlier = source && "step" in source ? (counts.get(source.step) ?? 1) : 1;
  return earlier > 1 ? earlier : 8;
}

/**
 * Submits each step as a job array and a merge job, in one chain. They depend on the end of the job before, not on its
 * success, so that a merge can report the tasks that were killed.
 */
export async function submitStudy(study: Study, options: SlurmOptions): Promise<Submitted[]> {
  const limit = arrayLimit(options);
  const counts = new Map<string, number>();
  for (const step of study.steps) counts.set(step.id, await expectedUnits(study, step, counts));
  const { partition, time, memory: mem, account, threads = 1 } = options;
  const resources = Object.entries({ partition, time, mem, account, "cpus-per-task": threads }).flatMap(
    ([name, value]) => (value === undefined ? [] : `--${name}=${value}`),
  );
  mkdirSync(logFolder(study), { recursive: true });
  const jobs: string[] = [];
  const submit = (name: string, part: string, args: readonly string[]): string => {
    const plugins = study.plugins.flatMap((plugin) => ["--plugin", plugin]);
    const words = [
      process.execPath,
      process.argv[1],
      ...plugins,
      "run",
      study.path,
      "--out",
      study.out,
      "--threads",
      `${threads}`,
      "--part",
      part,
    ];
    const after = jobs.length > 0 ? [`--dependency=afterany:${jobs.at(-1)}`] : [];
    const common = ["--parsable", `--job-name=${name}`, `--chdir=${logFolder(study)}`, ...resources, ...after];
    const [job] = slurm("sbatch", [...common, ...args], `#!/bin/sh\nexec ${words.map(shellWord).join(" ")}\n`)
      .trim()
      .split(";");
    jobs.push(job);
    return job;
  };
  try {
    return study.steps.map(({ id }, index) => {
      const tasks = Math.min(limit, counts.get(id) ?? 1);
      const arrayJob = submit(`spoor-${id}`, partName(study, index, tasks), [
        `--array=0-${tasks - 1}`,
        "--output=%x-%A_%a.log",
      ]);
      return {
        step: id,
        tasks,
        arrayJob,
        mergeJob: submit(`spoor-${id}-merge`, partName(study, index), ["--output=%x-%j.log"]),
      };
    });
  } catch (error) {
    if (jobs.length > 0) slurm("scancel", jobs);
    throw error;
  }
}
