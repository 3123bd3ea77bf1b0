import type { Plugin } from "@spoor/core/plugin";

/** The plugins of the workbench and the catalogue. To add one, install it in this package and give it a line. */
export const PLUGINS: readonly (() => Promise<{ default: Plugin }>)[] = [
  () => import("@spoor/io/plugin"),
  () => import("@spoor/track/plugin"),
  () => import("@spoor/ctmm/plugin"),
  () => import("@spoor/homerange/plugin"),
  () => import("@spoor/ssf/plugin"),
  () => import("@spoor/sim/plugin"),
  () => import("@spoor/raster/plugin"),
  () => import("@spoor/plot/plugin"),
  () => import("spoor-revisits/plugin"),
];
