import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  type CrsInput,
  type Data,
  isSpoorError,
  makeGrid,
  makeRaster,
  makeTrack,
  parseCrs,
  type Raster,
  type SpoorError,
  type Track,
  toRecords,
} from "@spoor/core";
import { afterAll } from "vitest";
import {
  bytesSource,
  type FileContent,
  memorySink,
  type ReadOptions,
  readData,
  type WriteOptions,
  writeData,
} from "./index.js";

/** A scratch folder for one test file, and a way to run programs in it. */
export function scratch(): { at(name: string): string; run(program: string, ...words: (string | number)[]): string } {
  let folder: string | undefined;
  const at = (name: string): string => {
    folder ??= mkdtempSync(join(tmpdir(), "spoor-io-"));
    return join(folder, name);
  };
  afterAll(() => folder && rmSync(folder, { recursive: true, force: true }));
  return {
    at,
    run: (program, ...words) =>
      execFileSync(program, words.map(String), { cwd: at("."), encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 }),
  };
}

export function trackOf(content: FileContent, options: ReadOptions = {}, name = "fixes.csv"): Promise<Track> {
  return readData(bytesSource(content, name), { ...options, kind: "track" });
}

export async function failure(work: Promise<unknown>): Promise<SpoorError> {
  const error = await work.then(
    () => new Error("It did not fail."),
    (thrown) => thrown,
  );
  if (!isSpoorError(error)) throw error;
  return error;
}

export const counts = ({ notices }: Data): Record<string, number | undefined> =>
  Object.fromEntries(notices.map(({ code, count }) => [code, count]));

export const fixesOf = (track: Track): unknown[][] =>
  toRecords(track).map(({ id, t, x, y }) => [id, (t as Date | undefined)?.toISOString(), x, y]);

export async function written(data: Data, name: string, options: WriteOptions = {}): Promise<Map<string, Uint8Array>> {
  const sink = memorySink(name);
  await writeData(data, sink, options);
  return sink.files();
}

export const reopen = (files: ReadonlyMap<string, Uint8Array>, name = [...files.keys()][0]) =>
  bytesSource(files.get(name) as Uint8Array, { name, siblings: files });

/** Two made-up animals in lon/lat. */
export const PAIR = makeTrack(
  {
    id: ["007", "007", "007", "Zoë", "Zoë"],
    t: ["2021-03-13T06:00Z", "2021-03-13T18:30:05Z", "2021-03-14T00:00Z", "2021-03-13T07:00Z", "2021-03-15T07:00Z"],
    x: [9.1234567, 9.125, 9.13, 9.2, 9.21],
    y: [47.7654321, 47.76, 47.77, 47.8, 47.81],
    weight: [1.5, null, 3, 4, 5],
  },
  { crs: parseCrs(4326) },
);

/** A made-up surface of whole numbers from 0 to 99, where 100 is missing. */
export function surface(
  Type: new (length: number) => Float32Array | Int16Array | Uint8Array | Float64Array,
  { width = 37, height = 23, layers = 1, crs = 32632 as CrsInput } = {},
): Raster {
  const grid = makeGrid(
    { xmin: 4e5, xmax: 4e5 + 30 * width, ymin: 51e5, ymax: 51e5 + 30 * height },
    { resolution: 30, crs: parseCrs(crs) },
  );
  const cells = (layer: number) =>
    new Type(width * height).map(
      (_, i) => (7 * (i % width) + 13 * Math.floor(i / width) + ((i * i) % 5) + 31 * layer) % 101,
    );
  return makeRaster(
    grid,
    Array.from({ length: layers }, (_, i) => ({ name: `v${i}`, values: cells(i), noData: 100 })),
  );
}
