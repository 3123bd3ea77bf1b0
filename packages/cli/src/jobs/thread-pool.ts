import { checkpoint, type ProgressOptions, SpoorError } from "@spoor/core";
import { Tinypool } from "tinypool";
import type { Reply, Task } from "./do-task.js";
import type { Job } from "./job.js";

export interface ThreadPool {
  run<T>(task: Task): Promise<T>;
  close(): Promise<void>;
}

/** Worker threads. `job` is the one whose windows they compute. A `signal` stops them in the middle of a task. */
export function createThreadPool(
  threads: number,
  options: { readonly job?: Job; readonly signal?: AbortSignal } = {},
): ThreadPool {
  // The build puts worker.js beside every chunk.
  const filename = new URL("./worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads, workerData: options.job });
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    options.signal?.removeEventListener("abort", close);
    closing ??= pool.destroy();
    return closing;
  };
  options.signal?.addEventListener("abort", close);
  return {
    async run<T>(task: Task): Promise<T> {
      checkpoint({ signal: options.signal }, 0, 1);
      const reply: Reply = await pool.run(task).finally(() => checkpoint({ signal: options.signal }, 0, 1));
      if ("failure" in reply) throw new SpoorError(...reply.failure);
      return reply.value as T;
    },
    close,
  };
}

/** Calls `work` for each item, `lanes` at a time, and gives the results in order. The first error stops the rest. */
export async function inLanes<T, R>(
  items: readonly T[],
  lanes: number,
  work: (item: T) => Promise<R>,
  options: ProgressOptions,
): Promise<R[]> {
  const results: R[] = [];
  let next = 0;
  let done = 0;
  const lane = async (): Promise<void> => {
    try {
      while (next < items.length) {
        const index = next++;
        results[index] = await work(items[index]);
        checkpoint(options, ++done, items.length);
      }
    } finally {
      next = items.length;
    }
  };
  await Promise.all(Array.from({ length: lanes }, lane));
  return results;
}
