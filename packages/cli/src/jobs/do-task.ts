import { isSpoorError, type Raster, type RunResult, toSource, type Window } from "@spoor/core";
import { type UnitWork, workUnit } from "../recipes/work-unit.js";
import { type Job, type OpenResult, runJob } from "./job.js";
import { loadRegistry } from "./load-registry.js";

/** What a worker thread can be asked. All `window` tasks of one pool belong to the job that it was started with. */
export type Task =
  | { readonly type: "job"; readonly job: Job }
  | { readonly type: "window"; readonly window: Window; readonly layers?: readonly number[] }
  | ({ readonly type: "unit" } & UnitWork);

/** Cloning strips an error of its code and cure, so they travel as data. */
export type Reply =
  | { readonly value: RunResult | Raster | null }
  | { readonly failure: readonly [code: string, cause: string, cure: string] };

let lazy: Promise<OpenResult> | undefined;

async function perform(task: Task): Promise<RunResult | Raster | null> {
  if (task.type === "window") {
    const job: Job = (await import("tinypool")).Tinypool.workerData;
    lazy ??= loadRegistry(job.plugins).then((registry) => runJob(registry, job));
    return toSource((await lazy).outputs[job.outputs[0]] as Raster).read(task.window, { layers: task.layers });
  }
  const registry = await loadRegistry(task.job.plugins);
  if (task.type === "unit") {
    await workUnit(registry, task);
    return null;
  }
  const { close, ...result } = await runJob(registry, task.job);
  await close();
  return result;
}

export async function doTask(task: Task): Promise<Reply> {
  try {
    return { value: await perform(task) };
  } catch (error) {
    if (isSpoorError(error)) return { failure: [error.code, error.cause, error.cure] };
    throw error;
  }
}
