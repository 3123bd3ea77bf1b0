import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { makeTrack, parseCrs, type Track } from "@spoor/core";
import { describeNeeding } from "./external-tools.js";

/** A path inside ../shared, which holds real data and R's reference values and is no part of this repository. */
export function sharedPath(path: string): string {
  return fileURLToPath(new URL(`../../shared/${path}`, import.meta.url));
}

/** A suite that reads ../shared. */
export function describeShared(name: string, suite: () => void): void {
  describeNeeding("../shared", existsSync(sharedPath("reference")), name, suite);
}

/** The rows of a plain CSV file in ../shared/data, as text. It does not use @spoor/io, so that tests stay independent. */
export function sharedRows(path: string): Record<string, string>[] {
  const [header, ...rows] = readFileSync(sharedPath(`data/${path}`), "utf8")
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(",").map((cell) => cell.replace(/^"|"$/g, "").trim()));
  return rows.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));
}

/** The reference files' `fixes(file, id)`: a track with the file's id, t, x, y and burst. Missing fixes stay. */
export function sharedFixes(file: string, options: { animal?: string; crs?: number; bursts?: boolean } = {}): Track {
  const rows = sharedRows(`tracks/${file}`).filter((row) => !options.animal || row.id === options.animal);
  const read = (cell: string): number => (cell === "" ? Number.NaN : Number(cell));
  return makeTrack(
    {
      id: rows.map((row) => row.id),
      t: rows.map((row) => Date.parse(/Z$/.test(row.t) ? row.t : `${row.t.replace(" ", "T")}Z`)),
      x: rows.map((row) => read(row.x)),
      y: rows.map((row) => read(row.y)),
      ...(options.bursts !== false && "burst" in rows[0] ? { burst: rows.map((row) => row.burst) } : {}),
    },
    { crs: options.crs ? parseCrs(options.crs) : null },
  );
}
