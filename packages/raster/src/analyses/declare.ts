import type { Figure, Raster, RasterSource } from "@spoor/core";
import type { RunContext } from "@spoor/core/plugin";

export const library = (): Promise<typeof import("../index.js")> => import("../index.js");

export const RASTER = { raster: { type: "raster", description: "The raster." } } as const;

export const BY_TILE = { by: "tile" } as const;

export function rasterOutputs(description: string) {
  return {
    raster: { type: "raster", description },
    map: { type: "figure", description: "A map of the result." },
  } as const;
}

/** A raster as the outputs of a command, with its map if that is wanted. */
export async function withMap(
  raster: Raster | RasterSource,
  title: string,
  context: RunContext<"raster" | "map">,
): Promise<{ raster: Raster | RasterSource; map?: Figure }> {
  if (!context.wants("map")) return { raster };
  return { raster, map: await (await library()).rasterFigure(raster, { title, signal: context.signal }) };
}
