import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createRegistry, type Plugin, type Registry, SpoorError } from "@spoor/core/plugin";
import ctmm from "@spoor/ctmm/plugin";
import homerange from "@spoor/homerange/plugin";
import io from "@spoor/io/plugin";
import plot from "@spoor/plot/plugin";
import raster from "@spoor/raster/plugin";
import sim from "@spoor/sim/plugin";
import ssf from "@spoor/ssf/plugin";
import track from "@spoor/track/plugin";

type Exports = string | { readonly [condition: string]: Exports | undefined };

function target(entry: Exports | undefined): string | undefined {
  return typeof entry === "object" ? target(entry.node ?? entry.import ?? entry.default) : entry;
}

/** A package's `./plugin` export, or else its main one. Node cannot yet resolve ES modules from another folder. */
function entryOf(folder: string): string {
  const manifest: { exports?: Exports; main?: string } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const { exports } = manifest;
  const chosen = typeof exports === "object" ? (exports["./plugin"] ?? exports["."] ?? exports) : exports;
  return join(folder, target(chosen) ?? manifest.main ?? "index.js");
}

/** The file of a plugin that is named by path or by package, as seen from `folder` and then from Spoor itself. */
export function findPlugin(name: string, folder: string = process.cwd()): string {
  const path = resolve(folder, name);
  if (existsSync(path) && statSync(path).isFile()) return path;
  const resolvers = [createRequire(join(resolve(folder), "_")), createRequire(import.meta.url)];
  const folders = [
    path,
    ...resolvers.flatMap((from) => from.resolve.paths(name) ?? []).map((base) => join(base, name)),
  ];
  const found = folders.find((candidate) => existsSync(join(candidate, "package.json")));
  if (found) return entryOf(found);
  try {
    return resolvers[0].resolve(name);
  } catch {
    throw new SpoorError(
      "unknown-plugin",
      `The plugin "${name}" was not found.`,
      "Install it with npm, or give its path.",
    );
  }
}

async function importPlugin(name: string): Promise<Plugin> {
  const file = findPlugin(name);
  try {
    return (await import(pathToFileURL(file).href)).default;
  } catch (error) {
    throw new SpoorError(
      "invalid-plugin",
      `The plugin "${name}" did not load: ${(error as Error).message}.`,
      "Build or reinstall it.",
    );
  }
}

/** A registry of Spoor's own analyses and formats, and of further plugins, each named by package or by path. */
export async function loadRegistry(plugins: readonly string[] = []): Promise<Registry> {
  const registry = createRegistry();
  for (const plugin of [io, track, ctmm, homerange, ssf, sim, raster, plot]) registry.use(plugin);
  for (const name of plugins) registry.use(await importPlugin(name));
  return registry;
}
