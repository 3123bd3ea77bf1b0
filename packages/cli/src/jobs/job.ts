import {
  type Data,
  type InputData,
  type ProgressOptions,
  type Registry,
  type RunContext,
  type RunResult,
  runAnalysis,
} from "@spoor/core";
import { openRasterFiles, type RasterFiles } from "../files/raster-files.js";

/** An input that can cross to another thread: data in memory, or raster files that each thread opens for itself. */
export type JobInput = Data | readonly Data[] | RasterFiles | undefined;

/** One run of an analysis, as plain data. */
export interface Job {
  readonly analysis: string;
  readonly plugins: readonly string[];
  readonly inputs: Readonly<Record<string, JobInput>>;
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly outputs: readonly string[];
  readonly replicates?: RunContext["replicates"];
}

/** The result of a job. Its raster outputs may be lazy, so the input files stay open until `close`. */
export interface OpenResult extends RunResult {
  close(): Promise<void>;
}

export function isRasterFiles(input: JobInput): input is RasterFiles {
  return input !== undefined && "kind" in input && input.kind === "raster-files";
}

/** Runs a job in this thread. */
export async function runJob(registry: Registry, job: Job, options: ProgressOptions = {}): Promise<OpenResult> {
  const analysis = registry.analysis(job.analysis);
  const opened: { close?(): Promise<void> }[] = [];
  const close = async (): Promise<void> => void (await Promise.all(opened.splice(0).map((source) => source.close?.())));
  try {
    const inputs: Record<string, InputData[string]> = {};
    for (const [name, input] of Object.entries(job.inputs)) {
      if (isRasterFiles(input)) {
        const sources = await openRasterFiles(registry, input, analysis.inputs[name]?.multiple ?? false);
        opened.push(...sources);
        inputs[name] = sources;
      } else inputs[name] = input;
    }
    const { parameters, outputs, replicates } = job;
    const { onProgress, signal } = options;
    return { ...(await runAnalysis(analysis, inputs, { parameters, outputs, replicates, onProgress, signal })), close };
  } catch (error) {
    await close();
    throw error;
  }
}
