import { flagName, runAnalysis, selectAnimals, sliceRows } from "@spoor/core";
import { isopleths, mcp } from "@spoor/homerange";
import { readRaster, readTrack } from "@spoor/io/node";
import { aggregateRaster } from "@spoor/raster";
import { fitSsf, randomSteps } from "@spoor/ssf";
import { bindTracks, extractCovariates, placeMissingFixes, roundTimes, steps } from "@spoor/track";
import { expect, test } from "vitest";
import { listCommands } from "../../packages/cli/src/commands/list-commands.js";
import { loadRegistry } from "../../packages/cli/src/jobs/load-registry.js";
import { sample } from "../workspace.js";

const registry = await loadRegistry();

test("commands, inputs, flags and outputs are those of the snapshot", async () => {
  const flag = ([name, { type, choices, default: usual, required }]) =>
    `  --${flagName(name)} ${choices?.join("|") ?? type}${usual === undefined ? "" : ` = ${usual}`}${required ? " (required)" : ""}`;
  const lines = listCommands(registry).flatMap(({ id, inputs, parameters, outputs, flags }) => [
    id,
    ...Object.entries(inputs).map(
      ([name, { type, optional, multiple, flag }]) =>
        `  in ${optional || flag ? "--" : ""}${flagName(name)}: ${type}${multiple ? "..." : ""}`,
    ),
    ...Object.entries(parameters).map(flag),
    `  host ${Object.values(flags)
      .flatMap(Object.keys)
      .map((name) => `--${flagName(name)}`)
      .join(" ")}`,
    ...Object.entries(outputs).map(([name, { type }]) => `  out ${name}: ${type}`),
  ]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("commands.txt");
});

/** By command: values for the parameters that have no default, or each method whose columns differ. */
const PARAMETERS = {
  ...Object.fromEntries(
    ["resample", "regularize", "align", "subsample"].map((id) => [id, { rate: id === "regularize" ? "2h" : "4h" }]),
  ),
  ...Object.fromEntries(["cut-bursts", "find-fixes"].map((id) => [id, { where: "sl > 500" }])),
  ...Object.fromEntries(["clogit", "logit"].map((id) => [id, { formula: "forest + sl" }])),
  rediscretize: { distance: 200 },
  "set-limits": { duration: "20d", day: 1, hour: 0 },
  "shift-times": { offset: "2h" },
  "sliding-window": { size: 5 },
  "extract-by-time": { maxGap: "100d", times: ["2024-05-01"] },
  "first-passage": { radii: [300] },
  "residence-time": { radius: 300, maxAbsence: "4h" },
  segment: [{ method: "lavielle" }, { method: "markov", means: [100, 400], sds: [150], replicates: 5 }],
  hotspots: { resolution: 0.003 },
  "scan-resolutions": { resolutions: [0.001, 0.003] },
  homerange: ["mcp", "kde", "locoh", "akde", "occurrence"].map((method) => ({ method })),
  "log-rss": { places: ["forest=1"], reference: ["forest=0"] },
  "flow-path": { start: [505_000, 5_305_000] },
};

test("every table has the columns of the snapshot", async () => {
  const whole = await readTrack(sample("collars.csv"));
  const track = bindTracks(["Ada", "Bo"].map((id) => sliceRows(selectAnimals(whole, id), 0, 200)));
  const regular = roundTimes(placeMissingFixes(track, { rate: "2h" }), { rate: "2h" });
  const [forest, elevation] = await Promise.all(
    ["forest.tif", "elevation.tif"].map(async (name) =>
      aggregateRaster(await readRaster(sample(name)), { factor: 6, stat: "max" }),
    ),
  );
  const table = extractCovariates(randomSteps(steps(track), { controls: 5 }), [forest, elevation]);
  const byType = { raster: forest, table, geometry: isopleths(mcp(track)), model: fitSsf(table, "forest + sl") };
  const lines = [];
  for (const analysis of registry.analyses) {
    const outputs = Object.keys(analysis.outputs).filter((name) =>
      ["table", "track"].includes(analysis.outputs[name].type),
    );
    if (outputs.length === 0) continue;
    const needed = Object.entries(analysis.inputs).filter(([name, { optional }]) => !optional || name === "covariates");
    const inputs = Object.fromEntries(
      needed.map(([name, { type, keepMissing }]) => [
        name,
        type === "track" ? (keepMissing ? regular : track) : byType[type],
      ]),
    );
    for (const parameters of [PARAMETERS[analysis.id] ?? {}].flat()) {
      const result = await runAnalysis(analysis, inputs, { parameters, outputs });
      const label = `${analysis.id}${parameters.method ? ` --method ${parameters.method}` : ""}`;
      for (const [name, { columns }] of Object.entries(result.outputs))
        lines.push(`${label}, ${name}: ${[...columns.keys()].join(" ")}`);
    }
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("columns.txt");
});
