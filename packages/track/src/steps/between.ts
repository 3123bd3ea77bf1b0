import { type Crs, geodesicBetween, geodesicDestination, type Points, type Position } from "@spoor/core";

/** The point a `share` of the way from row `a` to row `b`: on a straight line, or in lon/lat on the geodesic. */
export function between(crs: Crs | null, { x, y }: Points, a: number, b: number, share: number): Position {
  if (!crs?.isLonLat || Number.isNaN(x[a] + x[b])) return [x[a] + share * (x[b] - x[a]), y[a] + share * (y[b] - y[a])];
  if (share === 0) return [x[a], y[a]];
  const { distance, startDirection } = geodesicBetween(x[a], y[a], x[b], y[b]);
  const [lon, lat] = geodesicDestination(x[a], y[a], startDirection, share * distance);
  // Longitudes that run from 0 to 360 stay so.
  return [lon < 0 && Math.max(x[a], x[b]) > 180 ? lon + 360 : lon, lat];
}
