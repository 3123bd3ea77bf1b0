import { setTimeout } from "node:timers/promises";
import { slurm } from "./submit-study.js";

/** Waits until none of the jobs is in the queue. It asks less and less often, to spare the scheduler. */
export async function waitForJobs(jobs: readonly string[]): Promise<void> {
  const isQueued = (): boolean =>
    slurm("squeue", ["--me", "--noheader", "--format=%F"])
      .split(/\s+/)
      .some((job) => jobs.includes(job));
  for (let pause = 500; isQueued(); pause = Math.min(pause * 1.1, 30_000)) await setTimeout(pause);
}
