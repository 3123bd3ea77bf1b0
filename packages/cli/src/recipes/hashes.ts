import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, dirname, extname, join, resolve } from "node:path";

export function hashOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 24);
}

export async function hashFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest("hex");
}

const COMPANIONS = /^\.(shx|dbf|prj|cpg|gri|grd|hdr|bil|bip|bsq|sgrd|sdat|rdc|rst|ref|\w+\.(aux\.xml|hdr))$/i;

/** The SHA-256 of a file and of those that readers take with it, such as a shapefile's .dbf, by path from `folder`. */
export async function hashWithCompanions(folder: string, file: string): Promise<Record<string, string>> {
  const hashes = { [file]: await hashFile(resolve(folder, file)) };
  const stem = basename(file, extname(file));
  for (const name of (await readdir(dirname(resolve(folder, file)))).sort()) {
    if (name === basename(file) || !name.startsWith(stem) || !COMPANIONS.test(name.slice(stem.length))) continue;
    const path = join(dirname(file), name);
    hashes[path] = await hashFile(resolve(folder, path));
  }
  return hashes;
}
