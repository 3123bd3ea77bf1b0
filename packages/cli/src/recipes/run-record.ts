import { basename, join } from "node:path";
import type { Notice } from "@spoor/core";
import { writeAtomically } from "@spoor/io/node";
import { RECORD_FILE, type Study, type StudyStep } from "./open-study.js";

/** What one step of a recipe did. */
export interface StepRecord {
  readonly id: string;
  readonly analysis: string;
  /** "incomplete" results lack some animals, here or in an earlier step. A "failed" step has no results. */
  readonly status: "complete" | "incomplete" | "failed" | "not run";
  /** The sources of each input: inputs of the recipe, or STEP.OUTPUT. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  /** With their defaults, the seed among them. */
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly unitCount: number;
  readonly failures: readonly { readonly unit: string; readonly reason: string }[];
  readonly notices: readonly Notice[];
  /** The SHA-256 of each file that it saved. */
  readonly files: Readonly<Record<string, string>>;
}

/** The content of run.json: all that is needed to repeat a run, and to check the repeat. */
export interface RunRecord {
  readonly format: "spoor-run";
  readonly formatVersion: 1;
  readonly recipe: { readonly file: string; readonly sha256: string };
  readonly versions: Readonly<Record<string, string>>;
  /** By the recipe's input: the SHA-256 of each file, and the settings for reading them. */
  readonly inputs: Readonly<
    Record<
      string,
      { readonly files: Readonly<Record<string, string>>; readonly settings: Readonly<Record<string, unknown>> }
    >
  >;
  readonly steps: readonly StepRecord[];
}

export function blankRecord({ id, analysis, sources, parameters }: StudyStep): StepRecord {
  const inputs = Object.entries(sources).map(([name, list]) => [
    name,
    list.map((source) => ("input" in source ? source.input : `${source.step}.${source.output}`)),
  ]);
  return {
    id,
    analysis: analysis.id,
    status: "not run",
    inputs: Object.fromEntries(inputs),
    parameters,
    unitCount: 0,
    failures: [],
    notices: [],
    files: {},
  };
}

/** Writes run.json. It holds no clock time and no machine's path, so that equal runs give equal files. */
export async function writeRecord(
  study: Study,
  records: ReadonlyMap<string, { readonly record: StepRecord }>,
): Promise<RunRecord> {
  const record: RunRecord = {
    format: "spoor-run",
    formatVersion: 1,
    recipe: { file: basename(study.path), sha256: study.sha256 },
    versions: study.versions,
    inputs: Object.fromEntries(
      [...study.recipe.inputs].map(([name, { settings }]) => [name, { files: study.hashes[name], settings }]),
    ),
    steps: study.steps.map((step) => records.get(step.id)?.record ?? blankRecord(step)),
  };
  await writeAtomically(join(study.out, RECORD_FILE), (sink) =>
    sink.write(new TextEncoder().encode(`${JSON.stringify(record, null, 2)}\n`)),
  );
  return record;
}
