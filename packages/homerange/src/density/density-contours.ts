import { contourPolygons, type MultiPolygon, makeRaster, overlayPolygons, polygonArea, type Raster } from "@spoor/core";
import type { Isopleth } from "../ranges/home-ranges.js";
import type { Density } from "./kernel-density.js";
import { rankCells } from "./ranked-cells.js";

/** The polygons in which a density reaches a threshold, cut at its boundary. */
export function contourAt(
  { grid, values, boundary }: Density,
  threshold: number,
): { geometry: MultiPolygon; area: number } {
  const whole = contourPolygons(grid, values, threshold);
  const geometry = boundary ? overlayPolygons([whole], [boundary], "intersection") : whole;
  return { geometry, area: polygonArea(geometry, null) };
}

/** The isopleths that enclose the densest cells summing to each level. */
export function densityIsopleths(density: Density, levels: readonly number[]): Isopleth[] {
  const ranked = rankCells(density.values);
  return levels.map((level) => ({ level, ...contourAt(density, ranked.atShare(level).threshold) }));
}

export function densityRaster({ grid, values }: Pick<Density, "grid" | "values">): Raster {
  return makeRaster(grid, [{ name: "probability", values }]);
}
