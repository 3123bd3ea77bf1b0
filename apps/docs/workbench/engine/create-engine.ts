import type { Operations, Reply, Request } from "./messages.js";

/** The page's side of a worker. The worker keeps no data, so it can be ended at any time. */
export interface Engine {
  call<N extends keyof Operations>(
    name: N,
    argument: Parameters<Operations[N]>[0],
    onProgress?: (fraction: number) => void,
  ): Promise<Awaited<ReturnType<Operations[N]>>>;
  /** Ends the worker, which is the one way to stop code that never yields. Its calls fail with an AbortError. */
  stop(): void;
}

interface Pending {
  resolve(value: never): void;
  reject(error: Error): void;
  onProgress?(fraction: number): void;
}

export function createEngine(): Engine {
  const pending = new Map<number, Pending>();
  let worker: Worker | null = null;
  let lastId = 0;

  function end(error: Error): void {
    worker?.terminate();
    worker = null;
    for (const { reject } of pending.values()) reject(error);
    pending.clear();
  }

  function receive({ data: reply }: MessageEvent<Reply>): void {
    const call = pending.get(reply.id);
    if ("progress" in reply) call?.onProgress?.(reply.progress);
    else {
      pending.delete(reply.id);
      if ("problem" in reply) call?.reject(new Error(reply.problem));
      else call?.resolve(reply.value as never);
    }
  }

  function start(): Worker {
    const started = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    started.onmessage = receive;
    started.onerror = () => end(new Error("The background worker stopped. Reload the page, or use the command line."));
    started.onmessageerror = () => end(new Error("The result is too large for the browser. Use the command line."));
    return started;
  }

  return {
    call: (name, argument, onProgress) =>
      new Promise((resolve, reject) => {
        worker ??= start();
        const request: Request = { id: ++lastId, name, argument };
        worker.postMessage(request);
        pending.set(request.id, { resolve, reject, onProgress });
      }),
    stop: () => end(new DOMException("Cancelled.", "AbortError")),
  };
}

/** What to tell the user of a failed call. Empty if they stopped it themselves. */
export function problemOf(error: unknown): string {
  return (error as Error).name === "AbortError" ? "" : (error as Error).message;
}
