import { rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { isSpoorError, type RasterSource, type Registry, toSource, type Window, windowGrid } from "@spoor/core";
import { save } from "@spoor/io/node";
import { type Job, runJob } from "../jobs/job.js";
import { describeError } from "../terminal/describe-error.js";
import { type StoredResult, writeWork } from "./work-files.js";

/** One unit of a step, and the file that marks it as finished. */
export interface UnitWork {
  readonly job: Job;
  readonly file: string;
  /** The rows of the raster output that this unit makes, if not all. */
  readonly band?: Window;
}

export const failureFile = (file: string): string => `${file}.failed`;

function bandOf(source: RasterSource, band: Window): RasterSource {
  return {
    ...source,
    grid: windowGrid(source.grid, band),
    read: (window, options) => source.read({ ...window, row: window.row + band.row }, options),
  };
}

async function compute(registry: Registry, { job, file, band }: UnitWork, signal?: AbortSignal): Promise<void> {
  const { close, ...result } = await runJob(registry, job, { signal });
  try {
    const outputs: Record<string, StoredResult["outputs"][string]> = { ...result.outputs };
    for (const [name, data] of Object.entries(result.outputs)) {
      if (data.kind !== "raster" && data.kind !== "raster-source") continue;
      const path = `${basename(file)}.${name}.tif`;
      await save(band ? bandOf(toSource(data), band) : data, join(dirname(file), path), { registry, signal });
      outputs[name] = { kind: "raster-files", paths: [path] };
    }
    await writeWork(file, { ...result, outputs });
  } finally {
    await close();
  }
}

/** Does one unit. Its file appears last and whole, so a unit that is killed counts as not done. A failure is noted. */
export async function workUnit(registry: Registry, work: UnitWork, signal?: AbortSignal): Promise<void> {
  await rm(failureFile(work.file), { force: true });
  try {
    await compute(registry, work, signal);
  } catch (error) {
    if (isSpoorError(error) && error.code === "cancelled") throw error;
    await writeWork(failureFile(work.file), describeError(error).message);
  }
}
