import { type Analysis, type Data, isOfKind, type Notice, SpoorError, type Table } from "@spoor/core";
import { save } from "@spoor/io/node";
import { checkNotInput } from "../files/check-not-input.js";
import { chooseDestination, type Destination, usualFileName } from "../files/destinations.js";
import { readInputs } from "../files/read-input.js";
import { spreadJob } from "../jobs/run-parallel.js";
import { interruptible } from "../terminal/interruptible.js";
import { printNotices, say } from "../terminal/print-notices.js";
import { printTable } from "../terminal/print-table.js";
import { createProgressBar } from "../terminal/progress-bar.js";
import type { Invocation } from "./command.js";

interface Flags {
  readonly out: readonly string[];
  readonly output?: string;
  readonly format?: string;
  readonly compression?: string;
  readonly overviews?: boolean;
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly threads?: number;
}

/** The table for standard output: the main one, unless it goes to a file. A whole track is printed only by itself. */
function printedOutput({ id, outputs }: Analysis, flags: Flags, destinations: readonly Destination[]): string | null {
  const main = flags.output ?? Object.keys(outputs)[0];
  const { type } = outputs[main];
  if (destinations.length > 0)
    return type === "table" && !destinations.some(({ output }) => output === main) ? main : null;
  if (type === "table" || type === "track") return main;
  throw new SpoorError(
    "missing-option",
    `The result of ${id} is a ${type}, which needs a file.`,
    `Add --out ${usualFileName(id, type)}.`,
  );
}

/** Reads an analysis's files, runs it, writes what --out asks for, and prints its table. */
export async function performAnalysis(analysis: Analysis, invocation: Invocation): Promise<number> {
  const { registry, plugins, files, parameters } = invocation;
  const flags = invocation.flags as unknown as Flags;
  const destinations = flags.out.map((target) => chooseDestination(registry, analysis.outputs, target, flags));
  checkNotInput(
    destinations.map(({ path }) => path),
    Object.values(files).flat(),
  );
  const printed = printedOutput(analysis, flags, destinations);
  const outputs = [...new Set([...(printed ? [printed] : []), ...destinations.map(({ output }) => output)])];
  const bar = createProgressBar(analysis.id, flags.quiet === true);
  const controller = new AbortController();
  const progress = { onProgress: bar.update, signal: controller.signal };
  const notices: Notice[] = [];
  let table: Data | undefined;
  try {
    const inputs = await readInputs(registry, analysis.inputs, files, { ...invocation.flags, ...progress });
    const result = await spreadJob(
      registry,
      { analysis: analysis.id, plugins, inputs, parameters, outputs },
      { ...progress, threads: flags.threads },
    );
    try {
      notices.push(...result.notices);
      const absent = outputs.find((name) => !result.outputs[name]);
      if (absent) {
        throw new SpoorError(
          "missing-output",
          `${analysis.id} made no "${absent}" with these inputs and options.`,
          `See "spoor ${analysis.id} --help".`,
        );
      }
      const { format, compression, overviews } = flags;
      for (const { output, path } of destinations) {
        const data = result.outputs[output];
        notices.push(
          ...(await interruptible(controller, () =>
            save(data, path, { registry, format, compression, overviews, ...progress }),
          )),
        );
      }
      table = printed ? result.outputs[printed] : undefined;
    } finally {
      await result.close();
    }
  } finally {
    bar.clear();
    if (!flags.quiet) printNotices(notices);
  }
  if (!flags.quiet) for (const { output, path } of destinations) say(`Wrote ${output} to ${path}`);
  if (table && isOfKind(table, "table")) await printTable(table as Table, flags.json === true);
  return 0;
}
