import { createRegistry, type Registry } from "@spoor/core/plugin";
import { PLUGINS } from "../../plugins.js";

export async function loadRegistry(): Promise<Registry> {
  const registry = createRegistry();
  for (const plugin of await Promise.all(PLUGINS.map((load) => load()))) registry.use(plugin.default);
  return registry;
}
