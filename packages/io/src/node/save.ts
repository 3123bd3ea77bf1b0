import { rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { Data, Notice } from "@spoor/core";
import { stemOf } from "../bytes/file-names.js";
import { chooseWriter, type WriteOptions } from "../formats/write-data.js";
import { writeAtomically } from "./write-atomically.js";
import { nodeZlib } from "./zlib.js";

/** The files that describe an earlier file of this name, and would be taken to describe the new one. */
function describers(name: string, format: string): string[] {
  const stem = stemOf(name);
  if (format.startsWith("shapefile")) return [".prj", ".qix", ".sbn", ".sbx"].map((extension) => stem + extension);
  return /^(geotiff|cog|envi|bil|bip|bsq|saga|idrisi|ascii-grid)$/.test(format)
    ? [".aux.xml", ".ovr", ".vat.dbf"].map((extension) => name + extension)
    : [];
}

/**
 * Writes data to a file, in the format of its extension, whole or not at all. Returns a notice for anything that the
 * format could not keep. Sidecars of an earlier file of that name, such as GDAL's .aux.xml, are removed.
 */
export async function save(data: Data, path: string, options: WriteOptions = {}): Promise<readonly Notice[]> {
  const writer = chooseWriter(data, basename(path), options);
  const stale = new Set(describers(basename(path), writer.id));
  const notices = await writeAtomically(path, (sink) => {
    const sibling = (name: string): ReturnType<typeof sink.sibling> => {
      stale.delete(name);
      return sink.sibling(name);
    };
    return writer.write(data, { ...sink, sibling }, { zlib: nodeZlib, ...options });
  });
  for (const name of stale) await rm(join(dirname(path), name), { force: true });
  return notices ?? [];
}
