// For the tests of a plugin's author. No host loads it.
export type { CheckPluginOptions, PluginExample } from "./conformance/check-plugin.js";
export { checkPlugin } from "./conformance/check-plugin.js";
