const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/**
 * Runs work that has temporary files to remove. Ctrl-C aborts its signal, and a second Ctrl-C ends the process. Outside
 * such work there is no handler on purpose: one could not run until a long calculation returned.
 */
export async function interruptible<T>(controller: AbortController, work: () => Promise<T>): Promise<T> {
  const release = (): void => {
    for (const name of SIGNALS) process.off(name, stop);
  };
  const stop = (): void => {
    release();
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, stop);
  try {
    return await work();
  } finally {
    release();
  }
}
