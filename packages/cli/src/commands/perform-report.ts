import { existsSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { dropMissingFixes, flagName, type RasterSource, resolveParameters, SpoorError, type Track } from "@spoor/core";
import { save, writeAtomically } from "@spoor/io/node";
import { checkNotInput } from "../files/check-not-input.js";
import { openRasterFiles, type RasterFiles } from "../files/raster-files.js";
import { readInputs } from "../files/read-input.js";
import { analyse } from "../report/analyse.js";
import { reportPage } from "../report/page.js";
import { REPORT_PARAMETERS } from "../report/parameters.js";
import { resultFiles } from "../report/result-files.js";
import { interruptible } from "../terminal/interruptible.js";
import { printNotices, say } from "../terminal/print-notices.js";
import { createProgressBar } from "../terminal/progress-bar.js";
import type { Invocation } from "./command.js";
import { RASTER_FLAGS, TRACK_FLAGS } from "./host-flags.js";

const INPUTS = { track: { type: "track", description: "" }, covariates: { type: "raster", description: "" } } as const;

/** Everything is worked out before the first file is written, and the page comes last. */
export async function performReport({ registry, files, parameters: given, flags }: Invocation): Promise<number> {
  const parameters = resolveParameters(REPORT_PARAMETERS, given);
  const folder = String([flags.out].flat().at(-1));
  if (existsSync(folder) && !statSync(folder).isDirectory())
    throw new SpoorError("invalid-option", `"${folder}" is a file.`, "Give --out a folder.");
  const bar = createProgressBar("report", flags.quiet === true);
  const controller = new AbortController();
  const progress = { onProgress: bar.update, signal: controller.signal };
  let covariates: RasterSource[] = [];
  try {
    const read = await readInputs(registry, INPUTS, files, { ...flags, ...progress });
    if (read.covariates) covariates = await openRasterFiles(registry, read.covariates as RasterFiles, true);
    const findings = await analyse(registry, dropMissingFixes(read.track as Track), covariates, parameters, progress);
    const paths = [...files.track, ...(files.covariates ?? [])];
    const reading = Object.keys({ ...TRACK_FLAGS, ...RASTER_FLAGS }).flatMap((name) =>
      flags[name] === undefined ? [] : [[flagName(name), String(flags[name])] as const],
    );
    const request = {
      title: parameters.title ?? basename(files.track[0]),
      inputs: paths.map((path) => basename(path)),
      parameters,
      reading,
    };
    const results = resultFiles(findings);
    const page = new TextEncoder().encode(reportPage(findings, request, results));
    const pagePath = join(folder, "report.html");
    checkNotInput([pagePath, ...results.map(({ name }) => join(folder, name))], paths);
    await interruptible(controller, async () => {
      for (const { name, data } of results)
        await save(data, join(folder, name), { registry, signal: controller.signal });
      await writeAtomically(pagePath, (sink) => sink.write(page));
    });
    bar.clear();
    if (!flags.quiet) {
      printNotices(findings.notices);
      say(`The report is at ${resolve(pagePath)}`);
    }
    return 0;
  } finally {
    bar.clear();
    await Promise.all(covariates.map((source) => source.close?.()));
  }
}
