import { type Data, type Input, type ProgressOptions, type Registry, SpoorError } from "@spoor/core";
import { readFeatures, readModel, readTable, readTrack } from "@spoor/io/node";
import type { JobInput } from "../jobs/job.js";
import { checkCategorical } from "./raster-files.js";

/** How to read files: the values of the command line's flags, or of a recipe's input. */
export type ReadSettings = Readonly<Record<string, unknown>> & ProgressOptions;

/** Reads the files of one input of an analysis. Rasters are only named, for each thread to open. */
export async function readInput(
  registry: Registry,
  input: Input,
  paths: readonly string[],
  settings: ReadSettings,
): Promise<JobInput> {
  if (paths.length === 0) return undefined;
  const { crs, id, x, y, time, timezone, dateOrder, animal, sheet, categorical, onProgress, signal } =
    settings as Record<string, never>;
  if (input.type === "raster") return { kind: "raster-files", paths, categorical, crs };
  const common = { registry, crs, sheet, onProgress, signal };
  const read = (path: string | readonly string[]): Promise<Data> => {
    if (input.type === "track")
      return readTrack(path, {
        ...common,
        id,
        x,
        y,
        time,
        timezone,
        dateOrder,
        animal,
        keepMissing: input.keepMissing,
      });
    return { table: readTable, geometry: readFeatures, model: readModel }[input.type as "table"](
      path as string,
      common,
    );
  };
  if (input.multiple) return Promise.all(paths.map(read));
  if (input.type === "track" || paths.length === 1) return read(paths.length === 1 ? paths[0] : paths);
  throw new SpoorError("invalid-input", `${paths.length} files were given for one ${input.type}.`, "Give one.");
}

/** Reads all of a command's inputs. Where there is a track, --crs is the track's and no other file's. */
export async function readInputs(
  registry: Registry,
  inputs: Readonly<Record<string, Input>>,
  files: Readonly<Record<string, readonly string[]>>,
  settings: ReadSettings,
): Promise<Record<string, JobInput>> {
  const hasTrack = Object.values(inputs).some(({ type }) => type === "track");
  const rasters = Object.keys(inputs).flatMap((name) => (inputs[name].type === "raster" ? (files[name] ?? []) : []));
  checkCategorical((settings.categorical as string[] | undefined) ?? [], rasters);
  const read: Record<string, JobInput> = {};
  for (const [name, input] of Object.entries(inputs)) {
    const own = hasTrack && input.type !== "track" ? { ...settings, crs: undefined } : settings;
    read[name] = await readInput(registry, input, files[name] ?? [], own);
  }
  return read;
}
