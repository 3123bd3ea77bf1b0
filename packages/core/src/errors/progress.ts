import { SpoorError } from "./spoor-error.js";

/** The options of anything that may take long. */
export interface ProgressOptions {
  /** Called with the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
  /** Stops the work with the error `cancelled`. */
  readonly signal?: AbortSignal;
}

/** Reports that `done` of `total` parts are finished, and throws `cancelled` if the signal has fired. */
export function checkpoint(options: ProgressOptions, done: number, total: number): void {
  if (options.signal?.aborted) throw new SpoorError("cancelled", "The run was cancelled.", "Start it again to finish.");
  options.onProgress?.(total > 0 ? done / total : 1);
}
