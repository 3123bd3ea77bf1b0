import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../../packages/cli/dist/bin.js", import.meta.url));
export const HEADER = "| workload | time | peak memory | limit |\n| --- | --- | --- | --- |";
const REPORT_PEAK = `data:text/javascript,process.on("exit",()=>console.error("PEAK",process.resourceUsage().maxRSS))`;

/** Runs a command, prints its time and the peak memory of all its threads against a limit in MB, and returns its standard output. */
export function measureCommand(title, limit, ...args) {
  const start = performance.now();
  const run = spawnSync(process.execPath, ["--import", REPORT_PEAK, BIN, ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (run.status !== 0) throw new Error(run.stderr);
  const megabytes = Math.max(...Array.from(run.stderr.matchAll(/PEAK (\d+)/g), ([, peak]) => peak / 1024));
  const isWithin = megabytes > 0 && megabytes < limit;
  if (!isWithin) process.exitCode = 1;
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`| ${title} | ${seconds} s | ${Math.round(megabytes)} MB | ${limit} MB${isWithin ? "" : " missed"} |`);
  return run.stdout;
}
