import { availableParallelism } from "node:os";
import {
  type Analysis,
  checkNumber,
  type Data,
  isSpoorError,
  type ProgressOptions,
  type Raster,
  type Registry,
  type RunResult,
  SpoorError,
  type Table,
} from "@spoor/core";
import { type Job, type JobInput, type OpenResult, runJob } from "./job.js";
import { findPlugin, loadRegistry } from "./load-registry.js";
import { mergeUnits, planUnits, replicateCount, splitOf } from "./units.js";

/** Options of `runParallel`. */
export interface ParallelOptions extends ProgressOptions {
  /** By default one per core, if the work is large enough to repay their start. */
  readonly threads?: number;
  readonly parameters?: Readonly<Record<string, unknown>>;
  /** The outputs to compute; the main one by default. */
  readonly outputs?: readonly string[];
  /** Further plugins, by package or path. */
  readonly plugins?: readonly string[];
}

/** What `runParallel` gives. A raster output may be lazy: call `close` after reading it, to release files and threads. */
export interface ParallelResult extends RunResult {
  close(): Promise<void>;
}

// A thread takes about 0.2 s to start and warm up. Below these sizes most analyses are done by then.
const WORTH_THREADS = { fixes: 200_000, replicates: 500, cells: 50_000_000 };

export function checkThreads(threads: number | undefined, isLarge: boolean): number {
  return checkNumber("threads", threads ?? (isLarge ? Math.min(availableParallelism(), 8) : 1), {
    min: 1,
    max: 256,
    integer: true,
  });
}

function checkCloneable(job: Job): void {
  for (const [name, input] of Object.entries(job.inputs)) {
    if (![input ?? []].flat().some((data) => data.kind === "raster-source")) continue;
    throw new SpoorError(
      "invalid-input",
      `The input "${name}" is an open raster source, which cannot cross to a thread.`,
      'Give { kind: "raster-files", paths } or a raster in memory.',
    );
  }
}

async function runTiles(registry: Registry, job: Job, options: ParallelOptions): Promise<OpenResult> {
  const result = await runJob(registry, job, options);
  const [name] = job.outputs;
  const source: Data | undefined = result.outputs[name];
  if (source?.kind !== "raster-source") return result;
  const threads = checkThreads(options.threads, source.grid.width * source.grid.height >= WORTH_THREADS.cells);
  if (threads === 1) return result;
  const pool = (await import("./thread-pool.js")).createThreadPool(threads, { job, signal: options.signal });
  return {
    ...result,
    outputs: {
      [name]: { ...source, read: (window, { layers } = {}) => pool.run<Raster>({ type: "window", window, layers }) },
    },
    close: () => pool.close().then(result.close),
  };
}

function isLarge(analysis: Analysis, job: Job): boolean {
  const first = job.inputs[Object.keys(analysis.inputs)[0]] as Table | undefined;
  return (
    (first?.rowCount ?? 0) >= WORTH_THREADS.fixes ||
    replicateCount(analysis, job.parameters) >= WORTH_THREADS.replicates
  );
}

/** Runs a job, over threads where its analysis allows. */
export async function spreadJob(registry: Registry, job: Job, options: ParallelOptions): Promise<OpenResult> {
  const analysis = registry.analysis(job.analysis);
  checkCloneable(job);
  const wanted = checkThreads(options.threads, isLarge(analysis, job));
  if (splitOf(analysis, job.outputs)?.by === "tile") return runTiles(registry, job, options);
  const units = wanted > 1 ? planUnits(analysis, job) : [];
  if (units.length < 2) return runJob(registry, job, options);
  const { createThreadPool, inLanes } = await import("./thread-pool.js");
  const threads = Math.min(wanted, units.length);
  const pool = createThreadPool(threads, { signal: options.signal });
  try {
    const parts = await inLanes(
      units,
      threads + 1,
      async (unit) => ({ unit, result: await pool.run<RunResult>({ type: "job", job: unit.job() }) }),
      options,
    );
    return { ...mergeUnits(job, parts), close: async () => {} };
  } catch (error) {
    if (!isSpoorError(error) || error.code === "cancelled") throw error;
  } finally {
    await pool.close();
  }
  // What is an error for one animal alone may be a row with a reason among many. The run in one piece decides.
  return runJob(registry, job, options);
}

/**
 * Runs an analysis of the registry with its animals, replicates or tiles spread over worker threads. The outputs are the
 * same for any number of threads.
 */
export async function runParallel(
  analysis: string,
  inputs: Readonly<Record<string, JobInput>>,
  options: ParallelOptions = {},
): Promise<ParallelResult> {
  const plugins = (options.plugins ?? []).map((name) => findPlugin(name));
  const registry = await loadRegistry(plugins);
  const outputs = options.outputs ?? Object.keys(registry.analysis(analysis).outputs).slice(0, 1);
  return spreadJob(registry, { analysis, plugins, inputs, parameters: options.parameters ?? {}, outputs }, options);
}
