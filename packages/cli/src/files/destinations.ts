import { checkChoice, type DataKind, type Outputs, type Registry, SpoorError } from "@spoor/core";

/** A file to write, and the output that goes into it. */
export interface Destination {
  readonly output: string;
  readonly path: string;
}

const USUAL_EXTENSION: Readonly<Record<DataKind, string>> = {
  table: ".csv",
  track: ".csv",
  raster: ".tif",
  geometry: ".geojson",
  model: ".json",
  figure: ".svg",
};

export function usualFileName(stem: string, kind: DataKind): string {
  return `${stem}${USUAL_EXTENSION[kind]}`;
}

/**
 * Which output goes into a file given as PATH or NAME=PATH. Without a name it is the first that the format holds by
 * nature (a model for .json, polygons for .geojson), or else the first that it can hold at all.
 */
export function chooseDestination(
  registry: Registry,
  outputs: Outputs,
  target: string,
  options: { readonly output?: string; readonly format?: string } = {},
): Destination {
  const prefix = /^(\w+)=(.+)$/s.exec(target);
  const [named, path] = prefix && Object.hasOwn(outputs, prefix[1]) ? [prefix[1], prefix[2]] : [options.output, target];
  const names = named ? [named] : Object.keys(outputs);
  if (options.format)
    checkChoice(
      "format",
      options.format,
      registry.writers.map(({ id }) => id),
    );
  const writers = registry.writers.filter(({ id, extensions }) =>
    options.format ? id === options.format : extensions.some((extension) => path.toLowerCase().endsWith(extension)),
  );
  const holds = (kinds: readonly DataKind[], name: string): boolean =>
    kinds.includes(outputs[name].type) || (outputs[name].type === "track" && kinds.includes("table"));
  const isJson = /\.json$/i.test(path);
  const output =
    names.find((name) => isJson && outputs[name].type === "model") ??
    names.find((name) => writers.some(({ kinds }) => holds(kinds.slice(0, 1), name))) ??
    names.find((name) => writers.some(({ kinds }) => holds(kinds, name)));
  if (output) return { output, path };
  const usable = registry.writers
    .filter(({ kinds }) => names.some((name) => holds(kinds, name)))
    .map(({ extensions }) => extensions[0]);
  throw new SpoorError(
    "unknown-format",
    `"${path}" is not a kind of file that can hold ${names.join(" or ")}.`,
    `End its name with one of: ${[...new Set(usable)].join(", ")}.`,
  );
}
