const WIDTH = 30;
const DELAY_MS = 500;

export interface ProgressBar {
  update(fraction: number): void;
  clear(): void;
}

/** A bar on standard error. It shows only on a terminal, and only once the work has taken a while. */
export function createProgressBar(label: string, isQuiet: boolean): ProgressBar {
  let next = performance.now() + DELAY_MS;
  let isShown = false;
  return {
    update(fraction) {
      if (isQuiet || !process.stderr.isTTY || performance.now() < next) return;
      next = performance.now() + 100;
      isShown = true;
      const share = Math.min(1, Math.max(0, fraction || 0));
      const bar = "█".repeat(Math.round(share * WIDTH)).padEnd(WIDTH, "░");
      process.stderr.write(`\r\x1b[K${label} ${bar} ${Math.floor(share * 100)}% `);
    },
    clear() {
      if (isShown) process.stderr.write("\r\x1b[K");
      isShown = false;
    },
  };
}
