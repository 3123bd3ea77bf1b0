// Work files hold finished units between runs and between cluster jobs. They are a cache, keyed by the versions that
// wrote them, and no format that later releases open.
import { readFile } from "node:fs/promises";
import { deserialize, serialize } from "node:v8";
import type { Data, RunResult } from "@spoor/core";
import { writeAtomically } from "@spoor/io/node";
import type { RasterFiles } from "../files/raster-files.js";

/** A result whose rasters lie in GeoTIFF files. */
export interface StoredResult extends Omit<RunResult, "outputs"> {
  readonly outputs: Readonly<Record<string, Data | RasterFiles>>;
}

export async function writeWork(path: string, value: unknown): Promise<void> {
  await writeAtomically(path, (sink) => sink.write(serialize(value)));
}

/** Null if the file is not there. */
export async function readWork<T>(path: string): Promise<T | null> {
  try {
    return deserialize(await readFile(path));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return null;
    throw error;
  }
}
