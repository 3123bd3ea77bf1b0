// node bench/scale/commands.mjs: whole commands on ../shared, from the start of Node to its exit.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { quantile } from "@spoor/core";
import { sharedPath } from "../workload.mjs";
import { BIN, HEADER, measureCommand } from "./measure-command.mjs";

const track = (name, crs) => [sharedPath(`data/tracks/${name}`), ...(crs ? ["--crs", `EPSG:${crs}`] : [])];
const maps = (...names) => ["--covariates", ...names.map((name) => sharedPath(`data/rasters/${name}.tif`))];
const folder = mkdtempSync(join(tmpdir(), "spoor-commands-"));
try {
  console.log(HEADER);
  const report = (title, ...args) => measureCommand(`report: ${title}`, 500, "report", ...args, "--out", folder);
  report("one fisher, two maps", ...track("movebank-leroy.csv.gz"), ...maps("elevation", "popden"));
  report("four fishers", ...track("fisher.csv", 5070), ...maps("elevation"));
  report("a red deer", ...track("deer.csv", 3035), ...maps("forest"));
  measureCommand(
    "model selection and AKDE for six buffalo",
    500,
    "homerange",
    ...track("buffalo.csv", 32736),
    "--method",
    "akde",
  );
  for (const steps of ["1000", "1000000"]) {
    const args = [
      "simulate",
      join(folder, "model.json"),
      ...maps("forest"),
      "--steps",
      steps,
      "--out",
      join(folder, "path.csv"),
    ];
    measureCommand(`${Number(steps).toLocaleString("en-US")} simulated steps into a file`, 500, ...args);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

const startTime = (...args) => {
  const times = Array.from({ length: 21 }, () => {
    const start = performance.now();
    spawnSync(process.execPath, args);
    return performance.now() - start;
  });
  return quantile(times, 0.5);
};
const [bare, help] = [startTime("-e", ""), startTime(BIN, "--help")];
console.log(`\nspoor --help: ${help.toFixed(0)} ms, ${(help / bare).toFixed(1)} times a bare start of Node (limit 3).`);
if (help > 3 * bare) process.exitCode = 1;
