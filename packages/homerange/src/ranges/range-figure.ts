import { type Figure, type MapLayer, makeFigure, type Raster, type Track } from "@spoor/core";
import type { HomeRanges } from "./home-ranges.js";
import { isopleths } from "./isopleths.js";

const TITLES = {
  mcp: "Minimum convex polygons",
  kde: "Kernel density ranges",
  locoh: "Local convex hulls",
  akde: "Autocorrelated kernel density ranges",
  occurrence: "Occurrence: where the animals went, not where they range",
};

/** A map of the ranges, over a `track` and a `background` raster if they are given. */
export function rangeFigure(
  ranges: HomeRanges,
  options: { readonly track?: Track; readonly background?: Raster } = {},
): Figure {
  const { track, background } = options;
  const layers: MapLayer[] = [];
  if (background) layers.push({ type: "raster", raster: background, palette: "greys" });
  if (track) layers.push({ type: "track", track, show: "fixes" });
  const isOneAnimal = new Set(ranges.ranges.map(({ id }) => id)).size === 1;
  const colorBy = isOneAnimal && ranges.ranges[0].group !== null ? "group" : "id";
  layers.push({ type: "features", features: isopleths(ranges), colorBy });
  const levels = ranges.levels.map((level) => `${Number((100 * level).toPrecision(6))}%`).join(", ");
  return makeFigure(`${TITLES[ranges.method]} (${levels})`, [{ type: "map", layers }]);
}
