import {
  type ByteSource,
  type Data,
  type DataByType,
  type DataKind,
  isSpoorError,
  type Reader,
  type Registry,
  SpoorError,
  selectAnimals,
  type Track,
  withNotices,
} from "@spoor/core";
import { stemOf } from "../bytes/file-names.js";
import { joinTracks } from "../track/join-tracks.js";
import type { TrackOptions } from "../track/track-options.js";
import { type Found, findFormat } from "./find-format.js";
import { readers } from "./readers.js";

/** Options of `readData`. Those that a format does not know are ignored, and a plugin's reader gets them all. */
export interface ReadOptions extends TrackOptions {
  /** Its readers are used. By default those of this package. */
  readonly registry?: Pick<Registry, "readers">;
  /** A reader's id, to use instead of finding the format. */
  readonly format?: string;
  /** Of a GeoTIFF, a coarser copy, counted from 1. */
  readonly overview?: number;
  /** Of a GeoTIFF, how many bytes of decoded blocks to keep. 64 MB by default. */
  readonly cacheBytes?: number;
  /** Of a NetCDF file, the one variable to read. All on the grid by default. */
  readonly variable?: string;
}

/** A raster from a file is a source, read by window. */
export type ReadResult<K extends DataKind> = K extends "raster"
  ? Extract<DataByType[K], { kind: "raster-source" }>
  : DataByType[K];

const NOT_OF_KIND = ["wrong-kind", "no-coordinates"];

/** What a file most naturally holds: a table with coordinates is a track, as are points that have times. */
async function readNatural({ reader, source }: Found, options: ReadOptions): Promise<Data> {
  let failure: unknown;
  for (const kind of reader.kinds) {
    try {
      const data = await reader.read(source, kind, { ...options });
      const isPoints =
        data.kind === "geometry" &&
        data.features.some(({ geometry, properties }) => geometry.type === "Point" || "coordTimes" in properties);
      if (!isPoints || !reader.kinds.includes("track")) return data;
      const track = (await reader.read(source, "track", { ...options })) as Track;
      return track.columns.has("t") ? track : data;
    } catch (error) {
      if (!isSpoorError(error) || !NOT_OF_KIND.includes(error.code)) throw error;
      failure ??= error;
    }
  }
  throw failure;
}

export async function readFound(found: Found, kind: DataKind | undefined, options: ReadOptions): Promise<Data> {
  const { reader, source } = found;
  if (!kind) return readNatural(found, options);
  const given = kind === "table" && !reader.kinds.includes(kind) ? "track" : kind;
  if (reader.kinds.includes(given)) return reader.read(source, given, { ...options });
  throw new SpoorError(
    "wrong-kind",
    `"${source.name}" is ${reader.title}, which holds no ${kind}.`,
    `Give a file with a ${kind}, or check the order of the inputs.`,
  );
}

export const readersOf = (options: ReadOptions): readonly Reader[] => options.registry?.readers ?? readers;

export function keepAnimals(data: Data, { animal }: ReadOptions): Data {
  if (animal === undefined || data.kind !== "track") return data;
  const kept = selectAnimals(data, animal);
  const count = data.rowCount - kept.rowCount;
  if (count === 0) return kept;
  const scope = data.notices.some((notice) => notice.count)
    ? " The other counts from reading are for all animals."
    : "";
  const message = `Fixes of animals that were not asked for were left out: ${count}.${scope}`;
  return withNotices(kept, [{ code: "other-animals", message, count }]);
}

/**
 * Reads a file in any registered format. Several files become one track: where one has no id column, its animal is
 * named after it. Without `kind` the result is what the file most naturally holds.
 *
 * @example
 * const source = bytesSource("time,lon,lat\n2024-05-01 06:00,9.1,47.2\n", { name: "fixes.csv" });
 * (await readData(source, { kind: "track" })).crs?.epsg; // 4326
 */
export async function readData<K extends DataKind = DataKind>(
  source: ByteSource | readonly ByteSource[],
  options: ReadOptions & { readonly kind?: K } = {},
): Promise<ReadResult<K>> {
  const sources = [source].flat();
  if (sources.length === 0 || (sources.length > 1 && (options.kind ?? "track") !== "track")) {
    throw new SpoorError(
      "invalid-input",
      `${sources.length} files were given for one ${options.kind ?? "result"}.`,
      "Give one.",
    );
  }
  const kind = sources.length > 1 ? "track" : options.kind;
  const parts: Data[] = [];
  for (const [i, each] of sources.entries()) {
    const onProgress = (fraction: number): void => options.onProgress?.((i + fraction) / sources.length);
    const own = {
      ...options,
      onProgress,
      defaultId: options.defaultId ?? (sources.length > 1 ? stemOf(each.name) : undefined),
    };
    parts.push(await readFound(await findFormat(each, readersOf(options), { ...own, kind }), kind, own));
  }
  const data =
    parts.length > 1
      ? joinTracks(
          parts as Track[],
          sources.map(({ name }) => name),
        )
      : parts[0];
  return keepAnimals(data, options) as ReadResult<K>;
}
