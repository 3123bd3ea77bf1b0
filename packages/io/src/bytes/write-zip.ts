import { zipSync } from "fflate";

/** Files as a zip archive. They all get one date, so that the same files give the same bytes. */
export function zipFiles(files: Readonly<Record<string, Uint8Array>>): Uint8Array {
  return zipSync(files, { mtime: new Date(2000, 0, 1) });
}
