import type { Crs } from "../crs/crs.js";
import { geodesicBetween, geodesicRingArea } from "./geodesic.js";
import { type Geometry, polygonsOf, type Ring } from "./geometry.js";
import { ringArea } from "./rings.js";

/** A function for the distance in metres between two points of a CRS: geodesic in lon/lat, planar otherwise. */
export function distanceIn(crs: Crs | null): (x1: number, y1: number, x2: number, y2: number) => number {
  if (crs?.isLonLat) return (x1, y1, x2, y2) => geodesicBetween(x1, y1, x2, y2).distance;
  const scale = crs?.metresPerUnit ?? 1;
  return (x1, y1, x2, y2) => scale * Math.sqrt((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1));
}

/** The area of polygons in square metres, without their holes: geodesic in lon/lat, planar otherwise. */
export function polygonArea(geometry: Geometry, crs: Crs | null): number {
  const size = (ring: Ring): number =>
    Math.abs(crs?.isLonLat ? geodesicRingArea(ring) : ringArea(ring) * (crs?.metresPerUnit ?? 1) ** 2);
  let area = 0;
  for (const rings of polygonsOf(geometry))
    for (const [i, ring] of rings.entries()) area += i === 0 ? size(ring) : -size(ring);
  return area;
}
