import { type Registry, SpoorError } from "@spoor/core/plugin";
import manifest from "../../package.json" with { type: "json" };
import { REPORT_PARAMETERS } from "../report/parameters.js";
import type { CommandSpec } from "./command.js";
import { flagsFor, JSON_FLAG, QUIET_FLAG, RASTER_FLAGS, THREADS_FLAG, TRACK_FLAGS, WRITE_FLAGS } from "./host-flags.js";

const OWN = { package: manifest.name, inputs: {}, parameters: {}, outputs: {} };

const HOST_COMMANDS: readonly CommandSpec[] = [
  {
    ...OWN,
    id: "report",
    title: "One page on a track: ranges, steps and habitat selection",
    summary: "Writes report.html, which opens offline, and the results as CSV, GeoJSON and GeoTIFF.",
    inputs: {
      track: { type: "track", description: "The fixes." },
      covariates: {
        type: "raster",
        multiple: true,
        optional: true,
        description: "Habitat maps. Each is named after its file.",
      },
    },
    parameters: REPORT_PARAMETERS,
    flags: {
      "Reading files": { ...TRACK_FLAGS, ...RASTER_FLAGS },
      Results: { out: { type: "text", required: true, description: "The folder to write." }, ...QUIET_FLAG },
    },
    perform: async (invocation) => (await import("./perform-report.js")).performReport(invocation),
  },
  {
    ...OWN,
    id: "info",
    title: "What a file holds, and how it was understood",
    summary: "Describes a track, table, map, polygon file or model.",
    inputs: { file: { type: "file", description: "The file." } },
    flags: { "Reading files": TRACK_FLAGS, Results: JSON_FLAG },
    perform: async (invocation) => (await import("./perform-file-commands.js")).performInfo(invocation),
  },
  {
    ...OWN,
    id: "convert",
    title: "Convert a file to another format",
    summary: "Several track files become one track, and dated maps one time series.",
    inputs: { file: { type: "file", multiple: true, description: "The files to read." } },
    flags: {
      "Reading files": { ...TRACK_FLAGS, ...RASTER_FLAGS },
      Results: {
        out: { type: "text", description: "The file to write. It may also follow the input without --out." },
        ...WRITE_FLAGS,
        ...QUIET_FLAG,
      },
    },
    perform: async (invocation) => (await import("./perform-file-commands.js")).performConvert(invocation),
  },
  {
    ...OWN,
    id: "run",
    title: "Run a recipe, here or on a Slurm cluster",
    summary: "Runs a chain of analyses and records how. A second run skips the units that are finished.",
    inputs: { recipe: { type: "file", description: "The recipe, in JSON or YAML." } },
    flags: {
      Results: {
        out: { type: "text", description: "The folder for the results. By default RECIPE-results, beside the recipe." },
        ...THREADS_FLAG,
        ...QUIET_FLAG,
      },
      Slurm: {
        slurm: { type: "boolean", description: "Submit the units as job arrays, each with a job that merges them." },
        partition: { type: "text", description: "The partition." },
        time: { type: "text", description: "The time limit of each job, as sbatch takes it, such as 2:00:00." },
        memory: { type: "text", description: "The memory of each job, such as 4G." },
        account: { type: "text", description: "The account to charge." },
        maxArraySize: {
          type: "number",
          integer: true,
          min: 1,
          description: "The most tasks in one array. The cluster's own limit holds too.",
        },
        wait: { type: "boolean", description: "Wait for the last job, and report as a local run does." },
        part: { type: "text", description: "What a submitted job does. Spoor passes this to itself." },
      },
    },
    perform: async (invocation) => (await import("./perform-run.js")).performRun(invocation),
  },
  {
    ...OWN,
    id: "list",
    title: "List the commands",
    summary: "One row per command, with the package that brings it.",
    flags: { Results: JSON_FLAG },
    async perform({ registry, flags }) {
      await (await import("./perform-list.js")).performList(listCommands(registry), flags.json === true);
      return 0;
    },
  },
];

/** The host's own commands, then one for each analysis of the registry. */
export function listCommands(registry: Registry): CommandSpec[] {
  const analyses = registry.analyses.map((analysis): CommandSpec => {
    if (analysis.id === "help" || HOST_COMMANDS.some(({ id }) => id === analysis.id)) {
      throw new SpoorError(
        "duplicate-id",
        `${analysis.package} and ${manifest.name} both have "${analysis.id}".`,
        "Rename the analysis.",
      );
    }
    return {
      ...analysis,
      flags: flagsFor(analysis),
      perform: async (invocation) => (await import("./perform-analysis.js")).performAnalysis(analysis, invocation),
    };
  });
  return [...HOST_COMMANDS, ...analyses];
}
