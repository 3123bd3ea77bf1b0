import { basename } from "node:path";
import { type RasterSource, type Registry, SpoorError } from "@spoor/core";
import { datedName, nameRasters } from "@spoor/io";
import { openRaster } from "@spoor/io/node";

/** Raster files by path, for each thread to open for itself. */
export interface RasterFiles {
  readonly kind: "raster-files";
  readonly paths: readonly string[];
  /** The maps whose values are classes, each by its file's name. */
  readonly categorical?: readonly string[];
  /** The CRS of the files that name none. */
  readonly crs?: string;
}

const stemOf = (path: string): string =>
  basename(path)
    .replace(/\.gz$/i, "")
    .replace(/\.[a-z][\w-]*$/i, "");

/** Refuses a name in --categorical that is none of the maps': its classes would be averaged in silence. */
export function checkCategorical(categorical: readonly string[], paths: readonly string[]): void {
  const names = paths.flatMap((path) => [stemOf(path), basename(path), datedName(path)?.name]);
  const unknown = categorical.find((name) => !names.includes(basename(name)));
  if (unknown === undefined) return;
  throw new SpoorError(
    "unknown-layer",
    `--categorical names "${unknown}", which is none of the maps.`,
    paths.length > 0
      ? `The maps are: ${[...new Set(paths.map(stemOf))].join(", ")}.`
      : "Give the map too, or leave out --categorical.",
  );
}

/** Opens the files of one input: as a list of maps if it takes one, and else as one map with all their layers. */
export async function openRasterFiles(
  registry: Registry,
  files: RasterFiles,
  multiple: boolean,
): Promise<RasterSource[]> {
  const { paths, categorical, crs } = files;
  const sources: RasterSource[] = [];
  try {
    for (const path of paths)
      sources.push(await openRaster(path, { registry, crs, cacheBytes: 2 ** 27 / Math.max(2, paths.length) }));
    return nameRasters(
      sources,
      paths.map((path) => (/^https?:/i.test(path) ? new URL(path).pathname : path)),
      { categorical, stack: !multiple },
    );
  } catch (error) {
    await Promise.all(sources.map((source) => source.close?.()));
    throw error;
  }
}
