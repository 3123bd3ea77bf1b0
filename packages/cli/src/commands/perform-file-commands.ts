import { existsSync } from "node:fs";
import { type Data, type DataKind, type Notice, type RasterSource, SpoorError } from "@spoor/core";
import { describeFile, type ReadOptions, readData } from "@spoor/io";
import { openFile, readTrack, save } from "@spoor/io/node";
import { checkNotInput } from "../files/check-not-input.js";
import { checkCategorical, openRasterFiles } from "../files/raster-files.js";
import { interruptible } from "../terminal/interruptible.js";
import { printNotices, say } from "../terminal/print-notices.js";
import { printTable } from "../terminal/print-table.js";
import { createProgressBar } from "../terminal/progress-bar.js";
import type { Invocation } from "./command.js";

interface Flags extends Omit<ReadOptions, "crs"> {
  readonly crs?: string;
  readonly out?: string | readonly string[];
  readonly categorical?: readonly string[];
  readonly compression?: string;
  readonly overviews?: boolean;
  readonly quiet?: boolean;
  readonly json?: boolean;
}

/** Prints what a file holds and how it was understood. */
export async function performInfo({ registry, files, flags }: Invocation): Promise<number> {
  const source = await openFile(files.file[0]);
  const facts = await describeFile(source, { ...flags, registry }).finally(() => source.close?.());
  await printTable(facts, flags.json === true);
  printNotices(facts.notices);
  return 0;
}

function splitPaths(
  paths: readonly string[],
  { out }: Flags,
): { inputs: readonly string[]; outputs: readonly string[] } {
  const named = [out ?? []].flat();
  if (named.length > 0) return { inputs: paths, outputs: named };
  if (paths.length < 2)
    throw new SpoorError(
      "missing-option",
      "convert needs a file to write.",
      "Add it after the input, or as --out FILE.",
    );
  const last = paths[paths.length - 1];
  const ending = (path: string): string => path.replace(/^.*\./, "").toLowerCase();
  // "spoor convert *.csv" without --out must not write over the last collar's file.
  if (existsSync(last) && (paths.length > 2 || ending(last) === ending(paths[0]))) {
    throw new SpoorError(
      "output-is-input",
      `"${last}" exists, and may be meant as an input.`,
      "Name the file to write with --out.",
    );
  }
  return { inputs: paths.slice(0, -1), outputs: [last] };
}

async function readAny({ registry }: Invocation, paths: readonly string[], options: Flags): Promise<Data> {
  const { categorical = [], crs } = options;
  const source = await openFile(paths[0]);
  const isTrack = options.id ?? options.x ?? options.y ?? options.time;
  const first = await readData<DataKind>(source, {
    ...options,
    registry,
    animal: paths.length > 1 ? undefined : options.animal,
    kind: isTrack ? "track" : undefined,
  }).finally(() => source.close?.());
  const isRaster = first.kind === "raster-source";
  if (isRaster) await first.close?.();
  checkCategorical(categorical, isRaster ? paths : []);
  if (isRaster) return (await openRasterFiles(registry, { kind: "raster-files", paths, categorical, crs }, false))[0];
  return paths.length === 1 ? first : readTrack(paths, { ...options, registry });
}

/** Reads files in one format and writes them in another. */
export async function performConvert(invocation: Invocation): Promise<number> {
  const flags = invocation.flags as Flags;
  const { inputs, outputs } = splitPaths(invocation.files.file, flags);
  checkNotInput(outputs, inputs);
  const { format, compression, overviews, quiet } = flags;
  const bar = createProgressBar("convert", quiet === true);
  const controller = new AbortController();
  const progress = { onProgress: bar.update, signal: controller.signal };
  const notices: Notice[] = [];
  let data: Data | undefined;
  try {
    data = await readAny(invocation, inputs, { ...flags, ...progress, format: undefined });
    notices.push(...data.notices);
    for (const path of outputs) {
      const options = { registry: invocation.registry, format, compression, overviews, ...progress };
      notices.push(...(await interruptible(controller, () => save(data as Data, path, options))));
    }
  } finally {
    await (data as RasterSource | undefined)?.close?.();
    bar.clear();
    if (!quiet) printNotices(notices);
  }
  if (!quiet) for (const path of outputs) say(`Wrote ${path}`);
  return 0;
}
