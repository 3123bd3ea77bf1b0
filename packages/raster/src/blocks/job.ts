import type { Raster } from "@spoor/core";
import type { RasterLike, Summarized } from "./raster-like.js";

/** Work that yields each read that it must wait for. Rasters in memory need none, so one body serves both kinds. */
export type Job<T> = Generator<Promise<unknown>, T, unknown>;

/** The job's `await`: a value that is already there costs no pause. */
export function* wait<T>(value: T | Promise<T>): Job<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}

export function finishNow<T>(job: Job<T>): T {
  const step = job.next();
  if (step.done) return step.value;
  throw new Error("A job on rasters in memory waited for a read.");
}

export async function finishLater<T>(job: Job<T>): Promise<T> {
  let step = job.next();
  while (!step.done) step = job.next(await step.value);
  return step.value;
}

export const areInMemory = (inputs: readonly (RasterLike | undefined)[]): boolean =>
  inputs.every((input) => input?.kind !== "raster-source");

/** Runs a job at once if its inputs are in memory, and as a promise otherwise. */
export function finish<T, A, B = Raster>(
  inputs: readonly (RasterLike | undefined)[],
  job: Job<T>,
): Summarized<T, A, B> {
  return (areInMemory(inputs) ? finishNow(job) : finishLater(job)) as Summarized<T, A, B>;
}
