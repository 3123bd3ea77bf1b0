import { type LayerInfo, type RasterSource, SpoorError } from "@spoor/core";
import { stemOf } from "../bytes/file-names.js";
import { datedName, relabelled, stackFiles, stackSeries } from "./stack-series.js";

/** Options of `nameRasters`. */
export interface NameRastersOptions {
  /** The maps whose values are classes, each by its file's name, with or without the extension, or by its series'. */
  readonly categorical?: readonly string[];
  /** Gives one source with all layers. The files must then share a grid. */
  readonly stack?: boolean;
}

const bare = (path: string): string => path.replace(/^.*[\\/]/, "");

/**
 * Makes the maps of several files ready to use together. A file's only layer is named after the file, files that differ
 * only in the date in their names become one time series, and two layers of one name are the error `duplicate-layer`.
 */
export function nameRasters(
  sources: readonly RasterSource[],
  files: readonly string[],
  options: NameRastersOptions = {},
): RasterSource[] {
  const wanted = (options.categorical ?? []).map(bare);
  const groups = new Map<string | number, number[]>();
  const named = sources.map((source, i) => {
    const [stem, dated] = [stemOf(files[i]), datedName(files[i])];
    const isSingle = source.layers.length === 1;
    const key = dated && isSingle ? dated.name : i;
    groups.set(key, [...(groups.get(key) ?? []), i]);
    const isClasses = [stem, bare(files[i]), dated?.name].some((name) => wanted.includes(name as string));
    const layers = source.layers.map(
      (layer): LayerInfo => ({
        ...layer,
        ...(isSingle ? { name: stem } : {}),
        ...(isClasses ? { categories: layer.categories ?? [] } : {}),
      }),
    );
    return relabelled(source, layers);
  });
  const owners = new Map<string, string>();
  const joined = [...groups.values()].map((group) => {
    const source =
      group.length === 1
        ? named[group[0]]
        : stackSeries(
            group.map((i) => named[i]),
            group.map((i) => files[i]),
          );
    for (const { name } of source.layers) {
      if (owners.has(name)) {
        throw new SpoorError(
          "duplicate-layer",
          `"${owners.get(name)}" and "${files[group[0]]}" both give a layer the name "${name}".`,
          "Rename one of the files.",
        );
      }
      owners.set(name, files[group[0]]);
    }
    return source;
  });
  return options.stack && joined.length > 1
    ? [
        stackFiles(
          joined,
          [...groups.values()].map(([i]) => files[i]),
        ),
      ]
    : joined;
}
