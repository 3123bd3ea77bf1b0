// pnpm bench [ID or FILE ...] [--no-peers] [--tenfold]: runs workloads on the built packages and prints a Markdown table.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { sharedPath } from "./workload.mjs";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values: flags, positionals: chosen } = parseArgs({
  options: { "no-peers": { type: "boolean" }, tenfold: { type: "boolean" } },
  allowPositionals: true,
});

function measure(file, id, scale, folder) {
  const args = ["--expose-gc", here("measure.mjs"), file, id, String(scale), folder];
  const run = spawnSync(process.execPath, args, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
  if (run.status !== 0) throw new Error(`${id} failed.`);
  return JSON.parse(run.stdout);
}

function agreement(ours, theirs, tolerance) {
  if (!theirs) return "not checked";
  const isClose = (value, i) => typeof ours[i] === "number" && Math.abs(ours[i] - value) <= tolerance * Math.abs(value);
  if (ours.length === theirs.length && theirs.every(isClose)) return "yes";
  process.exitCode = 1;
  return `NO: ${ours} against ${theirs}`;
}

const digits = (value) => String(Number(value.toPrecision(value < 10 ? 2 : 3)));
const time = (seconds) => (seconds < 1 ? `${digits(seconds * 1000)} ms` : `${digits(seconds)} s`);
const row = (cells) => console.log(`| ${cells.join(" | ")} |`);

async function report(file, workload, folder) {
  const ours = measure(file, workload.id, 1, folder);
  const live = flags["no-peers"] ? null : await workload.peer.run?.({ scale: 1, folder });
  const seconds = live?.seconds ?? workload.peer.recorded;
  const ratio = seconds / ours.seconds;
  const expected = typeof workload.expected === "function" ? await workload.expected({ folder }) : workload.expected;
  const large = flags.tenfold && measure(file, workload.id, 10, folder);
  row([
    workload.title,
    `${workload.peer.name} ${time(seconds)}${live ? "" : " (recorded)"}`,
    time(ours.seconds),
    time(ours.firstSeconds),
    `${digits(ratio)}×`,
    `${workload.target}×${ratio >= workload.target ? "" : " missed"}`,
    `${Math.round(ours.megabytes)} MB`,
    agreement(ours.check, live?.check ?? expected, workload.tolerance ?? 1e-6),
    ...(large ? [`${time(large.seconds)}, ${Math.round(large.megabytes)} MB`] : []),
  ]);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
const header = ["workload", "peer", "Spoor", "first run", "ratio", "target", "peak memory", "agrees"];
if (flags.tenfold) header.push("ten times the size");
row(header);
row(header.map(() => "---"));
for (const file of readdirSync(here("workloads")).sort()) {
  const isFileChosen = chosen.length === 0 || chosen.includes(file.replace(/\.mjs$/, ""));
  // A file's own name chooses it without loading the others.
  if (!isFileChosen && chosen.every((name) => existsSync(here(`workloads/${name}.mjs`)))) continue;
  for (const workload of (await import(`./workloads/${file}`)).default) {
    if (!isFileChosen && !chosen.includes(workload.id)) continue;
    if (workload.needsShared && !existsSync(sharedPath("data"))) {
      row([workload.title, "skipped: needs ../shared"]);
      continue;
    }
    const folder = mkdtempSync(join(tmpdir(), "spoor-bench-"));
    try {
      await report(file, workload, folder);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}
