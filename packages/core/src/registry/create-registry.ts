import { SpoorError } from "../errors/spoor-error.js";
import type { Analysis } from "./analysis.js";
import type { Reader, Writer } from "./formats.js";

/** The version of the plugin API that this kernel hosts. */
export const PLUGIN_API_VERSION = 1;

/** A package's analyses and file formats. It is the default export of the package's `plugin` entry point. */
export interface Plugin {
  /** The package's name. */
  readonly name: string;
  /** The package's version, which runs record. */
  readonly version: string;
  /** The plugin API version that it was written for, as a literal number. */
  readonly apiVersion: number;
  readonly analyses?: readonly Analysis[];
  readonly readers?: readonly Reader[];
  readonly writers?: readonly Writer[];
}

/** An analysis in a registry, with the name of the plugin that brought it. */
export interface RegisteredAnalysis extends Analysis {
  readonly package: string;
}

/** The plugins of one host. */
export interface Registry {
  readonly plugins: readonly Plugin[];
  readonly analyses: readonly RegisteredAnalysis[];
  readonly readers: readonly Reader[];
  readonly writers: readonly Writer[];
  /** Adds a plugin, whole or not at all, and returns this registry. */
  use(plugin: Plugin): Registry;
  /** An analysis by id, or the error `unknown-analysis`. */
  analysis(id: string): RegisteredAnalysis;
}

function checkFits(plugin: Plugin, present: readonly Plugin[]): void {
  if (typeof plugin?.name !== "string" || typeof plugin.apiVersion !== "number") {
    throw new SpoorError(
      "invalid-plugin",
      "This is not a Spoor plugin.",
      "Its default export must have a name, a version and an apiVersion.",
    );
  }
  if (plugin.apiVersion !== PLUGIN_API_VERSION) {
    throw new SpoorError(
      "plugin-version",
      `${plugin.name} was built for plugin API ${plugin.apiVersion}, and this Spoor hosts API ${PLUGIN_API_VERSION}.`,
      `Update ${plugin.apiVersion > PLUGIN_API_VERSION ? "Spoor" : "the plugin"}.`,
    );
  }
  for (const part of ["analyses", "readers", "writers"] as const) {
    const owners = new Map<string, string>();
    for (const { name, [part]: entries = [] } of [...present, plugin]) {
      for (const { id } of entries) {
        if (owners.has(id)) {
          throw new SpoorError(
            "duplicate-id",
            `${owners.get(id)} and ${name} both have "${id}" among their ${part}.`,
            "Rename one, or load only one of them.",
          );
        }
        owners.set(id, name);
      }
    }
  }
}

/**
 * An empty registry. Each host builds its own.
 *
 * @example
 * createRegistry().use({ name: "empty", version: "1.0.0", apiVersion: 1 }).analyses.length; // 0
 */
export function createRegistry(): Registry {
  const plugins: Plugin[] = [];
  const analyses: RegisteredAnalysis[] = [];
  const readers: Reader[] = [];
  const writers: Writer[] = [];
  const registry: Registry = {
    plugins,
    analyses,
    readers,
    writers,
    use(plugin) {
      checkFits(plugin, plugins);
      plugins.push(plugin);
      analyses.push(...(plugin.analyses ?? []).map((analysis) => ({ ...analysis, package: plugin.name })));
      readers.push(...(plugin.readers ?? []));
      writers.push(...(plugin.writers ?? []));
      return registry;
    },
    analysis(id) {
      const found = analyses.find((analysis) => analysis.id === id);
      if (found) return found;
      const near = analyses
        .map((analysis) => analysis.id)
        .filter((other) => other.slice(0, 3) === id.slice(0, 3) || other.includes(id));
      const hint = near.length > 0 ? `Did you mean ${near.slice(0, 4).join(" or ")}? ` : "";
      throw new SpoorError("unknown-analysis", `There is no analysis "${id}".`, `${hint}"spoor list" shows them all.`);
    },
  };
  return registry;
}
