import type { Inputs, Outputs, Parameters, Registry } from "@spoor/core/plugin";

/** What the user typed, sorted by the declaration. Values are still text. */
export interface Invocation {
  readonly registry: Registry;
  /** The files of the plugins beyond Spoor's own. */
  readonly plugins: readonly string[];
  /** Paths by input name. */
  readonly files: Readonly<Record<string, readonly string[]>>;
  readonly parameters: Readonly<Record<string, unknown>>;
  /** The host's own flags, such as `crs` and `out`. */
  readonly flags: Readonly<Record<string, unknown>>;
}

/** A command: an analysis of the registry, or one of the host's own, declared in the same terms. */
export interface CommandSpec {
  readonly id: string;
  readonly package: string;
  readonly title: string;
  readonly summary: string;
  readonly inputs: Readonly<
    Record<string, Omit<Inputs[string], "type"> & { readonly type: Inputs[string]["type"] | "file" }>
  >;
  readonly parameters: Parameters;
  readonly outputs: Outputs;
  /** The host's flags that it takes, by heading. */
  readonly flags: Readonly<Record<string, Parameters>>;
  /** Returns the exit code, if that is not 0. */
  perform(invocation: Invocation): Promise<number | undefined>;
}
