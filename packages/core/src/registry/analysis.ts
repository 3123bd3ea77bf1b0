import type { Notice } from "../errors/notice.js";
import type { ProgressOptions } from "../errors/progress.js";
import type { RasterSource } from "../raster/raster-source.js";
import type { DataByType, DataKind } from "./data.js";
import type { Parameters, ParameterValues } from "./parameters.js";

/**
 * One input of an analysis. On the command line the first input is positional, as is each further one that is neither
 * `optional` nor a `flag`. The others are `--name FILE`.
 */
export interface Input {
  readonly type: Exclude<DataKind, "figure">;
  readonly description: string;
  readonly optional?: boolean;
  /** It takes a list of values. Several track files are always bound into one track, and need no list. */
  readonly multiple?: boolean;
  readonly flag?: boolean;
  /** For a track: keep failed fixes as rows without a position. They are set aside and counted otherwise. */
  readonly keepMissing?: boolean;
}

/** One output of an analysis. The first is the main one. */
export interface Output {
  readonly type: DataKind;
  readonly description: string;
}

/** Inputs by name. */
export type Inputs = Readonly<Record<string, Input>>;

/** Outputs by name. */
export type Outputs = Readonly<Record<string, Output>>;

/** The value of one input. A raster always arrives as a source, and an optional list that is absent as an empty one. */
export type InputValue<I extends Input> = (
  I["type"] extends "raster"
    ? RasterSource
    : DataByType[I["type"]]
) extends infer V
  ? I extends { readonly multiple: true }
    ? readonly V[]
    : I extends { readonly optional: true }
      ? V | undefined
      : V
  : never;

/** What a host gives a running analysis. */
export interface RunContext<OutputName extends string = string> extends ProgressOptions {
  /** Whether the host will use an output. One that it will not use may be left out. */
  wants(output: OutputName): boolean;
  /** Adds a notice that belongs to no one output, such as a default that was worked out. */
  notify(notice: Notice): void;
  /** For an analysis that splits by replicate: the replicates to run, from 0, without `end`. Absent means all. */
  readonly replicates?: { readonly start: number; readonly end: number };
}

/**
 * A promise that lets hosts spread a run over threads or cluster tasks with the same result.
 *
 * - `animal`: running each animal of the first input alone, and binding the outputs, equals one run.
 * - `replicate`: the same holds for ranges of the replicates that the named parameter counts.
 * - `tile`: the main output is a lazy source, and any window of it can be computed alone.
 *
 * Only tables, tracks and geometry are bound. When another output is wanted, the analysis runs in one piece.
 */
export type Split =
  | { readonly by: "animal" }
  | { readonly by: "replicate"; readonly parameter: string }
  | { readonly by: "tile" };

/** The outputs of one run, by name. */
export type OutputValues<O extends Outputs> = { readonly [K in keyof O]?: DataByType[O[K]["type"]] };

/** A declaration around an ordinary function. Commands, forms and catalogue pages are generated from it. */
export interface Analysis<I extends Inputs = Inputs, P extends Parameters = Parameters, O extends Outputs = Outputs> {
  /** The command's name, in kebab-case. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  readonly inputs: I;
  readonly parameters: P;
  readonly outputs: O;
  readonly split?: Split;
  run(
    inputs: { readonly [K in keyof I]: InputValue<I[K]> },
    parameters: ParameterValues<P>,
    context: RunContext<keyof O & string>,
  ): OutputValues<O> | Promise<OutputValues<O>>;
}

/**
 * Declares an analysis, and infers the types that its `run` receives.
 *
 * @example
 * const count = defineAnalysis({
 *   id: "count",
 *   title: "Count fixes",
 *   summary: "The number of fixes in a track.",
 *   inputs: { track: { type: "track", description: "The fixes." } },
 *   parameters: {},
 *   outputs: { counts: { type: "table", description: "One row." } },
 *   run: ({ track }) => ({ counts: makeTable({ fixes: [track.rowCount] }) }),
 * });
 * count.id; // "count"
 */
export function defineAnalysis<const I extends Inputs, const P extends Parameters, const O extends Outputs>(
  analysis: Analysis<I, P, O>,
): Analysis {
  return analysis as unknown as Analysis;
}
