import {
  type ByteSource,
  type Data,
  type DataKind,
  isOfKind,
  isSpoorError,
  type RasterSource,
  type Registry,
  toSource,
} from "@spoor/core";
import { bytesSource, datedName, nameRasters, type ReadOptions, readData } from "@spoor/io";
import type { FileInput, Item, Payload } from "../session/item.js";
import { summarize } from "../session/summarize.js";
import { previewRaster } from "./preview-raster.js";

/** The extensions of files that go with another of the same stem, by that one's extension. */
const COMPANIONS: Readonly<Record<string, string>> = {
  dbf: "shp",
  shx: "shp",
  gri: "grd",
  sdat: "sgrd",
  rst: "rdc",
};
const SIDECAR = /\.(prj|cpg|hdr|tfw|qmd|qpj|qix|sbn|sbx|ovr|stx|aux\.xml|shp\.xml|vat\.dbf)$/i;

/** What files that belong together have in common: a series' name, or a table's header. */
async function groupKey(file: File): Promise<string | File> {
  if (/\.gpx$/i.test(file.name)) return "gpx";
  if (/\.(csv|tsv|txt)$/i.test(file.name)) return `header ${(await file.slice(0, 4096).text()).split(/[\r\n]/)[0]}`;
  const dated = /\.(tiff?|asc|grd|bil|nc)$/i.test(file.name) && datedName(file.name);
  return dated ? `series ${dated.name}` : file;
}

/** Sorts files that came together into the things that they hold. */
export async function groupFiles(files: readonly File[]): Promise<{ name: string; files: File[] }[]> {
  const names = new Set(files.map(({ name }) => name.toLowerCase()));
  const isPart = ({ name }: File): boolean => {
    const [, stem, extension] = /^(.*)\.(\w+)$/.exec(name.toLowerCase()) ?? [];
    return SIDECAR.test(name) || names.has(`${stem}.${COMPANIONS[extension]}`);
  };
  const groups = new Map<string | File, File[]>();
  for (const file of files.every(isPart) ? files : files.filter((other) => !isPart(other))) {
    const key = await groupKey(file);
    groups.set(key, [...(groups.get(key) ?? []), file]);
  }
  return [...groups.values()].map((group) => ({
    name: group.length > 1 ? `${group[0].name} and ${group.length - 1} more` : group[0].name,
    files: group,
  }));
}

function sourcesOf({ files, siblings }: FileInput): ByteSource[] {
  return files.map((file) => bytesSource(file, { siblings: new Map(siblings.map((other) => [other.name, other])) }));
}

/** Names layers after their files, as the command line does. */
async function openRasters(input: FileInput, registry: Registry): Promise<RasterSource> {
  const { crs, categorical } = input.settings;
  const names = input.files.map(({ name }) => name);
  const sources = await Promise.all(
    sourcesOf(input).map((source) => readData(source, { registry, crs, kind: "raster" })),
  );
  return nameRasters(sources.map(toSource), names, { categorical: categorical ? names : [], stack: true })[0];
}

export async function openPayload(payload: Payload, registry: Registry): Promise<Data> {
  return payload.kind === "raster-file" ? openRasters(payload, registry) : payload;
}

/** The names in a file's header, also when it could not be read as a track. None if it is no table. */
async function columnsOf(source: ByteSource, options: ReadOptions): Promise<string[]> {
  try {
    return [...(await readData(source, { ...options, kind: "table" })).columns.keys()];
  } catch (error) {
    if (isSpoorError(error)) return [];
    throw error;
  }
}

/** Reads files, and says how they were understood. A mistake in them comes back as the item's `problem`. */
export async function readFiles(
  input: FileInput,
  registry: Registry,
  onProgress: (fraction: number) => void,
): Promise<Partial<Item>> {
  const sources = sourcesOf(input);
  const { kind, categorical: _, ...settings } = input.settings;
  let understood: Item["understood"];
  const onColumns: ReadOptions["onColumns"] = (used) => {
    understood = used;
  };
  const options = { ...settings, registry, keepMissing: true, onColumns };
  const columns = (): Promise<string[]> => columnsOf(sources[0], { registry, sheet: settings.sheet });
  try {
    let data: Data = await readData(sources[0], { ...options, kind: (kind || undefined) as DataKind | undefined });
    if (isOfKind(data, "raster")) {
      const raster = await openRasters(input, registry);
      return {
        payload: { ...input, kind: "raster-file" },
        preview: await previewRaster(raster, onProgress),
        summary: summarize(raster),
      };
    }
    if (sources.length > 1) data = await readData(sources, { ...options, kind: "track" });
    const hasColumns = data.kind === "table" || understood !== undefined;
    return { payload: data, summary: summarize(data), understood, columns: hasColumns ? await columns() : [] };
  } catch (error) {
    if (!isSpoorError(error)) throw error;
    return { problem: error.message, summary: "Not read", columns: await columns() };
  }
}
