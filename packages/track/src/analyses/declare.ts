import type { Figure, ProgressOptions, Table, Track } from "@spoor/core";
import {
  type Analysis,
  defineAnalysis,
  type Inputs,
  type InputValue,
  type Parameters,
  type ParameterValues,
  SpoorError,
} from "@spoor/core/plugin";

type Library = typeof import("../index.js");

/** The library is loaded only when a command runs, so that listing commands is quick. */
export const loadLibrary = (): Promise<Library> => import("../index.js");

/** A command with one main output, and maybe a figure of it. `make` gets the parameters as options. */
interface Declaration<I extends Inputs, P extends Parameters, T>
  extends Pick<Analysis<I, P>, "id" | "title" | "summary" | "inputs" | "parameters" | "split"> {
  /** What the main output holds. */
  readonly result: string;
  make(
    library: Library,
    inputs: { readonly [K in keyof I]: InputValue<I[K]> },
    options: ParameterValues<P> & ProgressOptions,
  ): T | Promise<T>;
  /** What the figure shows, and how to draw it. */
  readonly figure?: readonly [string, (library: Library, result: T, options: ParameterValues<P>) => Figure];
}

function commandOf<T extends Table>(type: "table" | "track") {
  return <const I extends Inputs, const P extends Parameters>(declaration: Declaration<I, P, T>): Analysis => {
    const { result, make, figure, ...head } = declaration;
    return defineAnalysis({
      ...head,
      outputs: {
        [type]: { type, description: result },
        ...(figure && { figure: { type: "figure", description: figure[0] } }),
      },
      async run(inputs, parameters, context) {
        const library = await loadLibrary();
        const made = await make(library, inputs, {
          ...parameters,
          onProgress: context.onProgress,
          signal: context.signal,
        });
        const drawn = figure && context.wants("figure") ? { figure: figure[1](library, made, parameters) } : {};
        return { [type]: made, ...drawn } as never;
      },
    });
  };
}

export const tableCommand = commandOf<Table>("table");
export const trackCommand = commandOf<Track>("track");

export const TRACK = { track: { type: "track", description: "The fixes." } } as const;
export const TRACK_WITH_FAILURES = {
  track: { type: "track", keepMissing: true, description: "The fixes, with the failed ones." },
} as const;

export const TRACK_MAP = [
  "A map of the result.",
  (library: Library, track: Track) => library.trackFigure(track),
] as const;

export const RATE = { type: "duration", description: "The interval between fixes, such as 30m." } as const;
export const TOLERANCE = {
  type: "duration",
  description: "How far off the rate a fix may be; a tenth of it by default.",
} as const;
export const SEED = { type: "number", integer: true, default: 1, description: "Fixes the random numbers." } as const;
export const VALUE = {
  type: "text",
  default: "sl",
  description: "An expression of the columns and of sl, dt, speed, dx, dy, direction, ta and nsd.",
} as const;
export const TURN = {
  type: "choice",
  choices: ["missing", "last-move"],
  default: "missing",
  description: "The turn after a step of zero length: missing, or measured against the last real move.",
} as const;

/** Refuses parameters that would have no effect, as they need another that is absent or has another value. */
export function refuseUnused(parameters: Readonly<Record<string, unknown>>, needed: string): void {
  const name = Object.keys(parameters).find((key) => parameters[key] !== undefined);
  if (name) throw new SpoorError("invalid-option", `${name} has no effect here.`, `Leave it out, or give ${needed}.`);
}
