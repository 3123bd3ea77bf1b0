import geographiclib from "geographiclib-geodesic";
import { toDegrees, toRadians, wrapAngle } from "./angles.js";
import type { Position, Ring } from "./geometry.js";

/** The shortest line between two points on the WGS 84 ellipsoid. Directions are radians, 0 east, counter-clockwise. */
export interface GeodesicLine {
  /** Metres. */
  readonly distance: number;
  readonly startDirection: number;
  readonly endDirection: number;
}

const fromAzimuth = (azimuth = Number.NaN): number => wrapAngle(toRadians(90 - azimuth));

/** The length and directions of the geodesic between two lon/lat points (Karney 2013). */
export function geodesicBetween(lon1: number, lat1: number, lon2: number, lat2: number): GeodesicLine {
  const line = geographiclib.Geodesic.WGS84.Inverse(lat1, lon1, lat2, lon2);
  return {
    distance: line.s12 ?? Number.NaN,
    startDirection: fromAzimuth(line.azi1),
    endDirection: fromAzimuth(line.azi2),
  };
}

/** The lon/lat point reached after `distance` metres along the geodesic that starts in `direction`. */
export function geodesicDestination(lon: number, lat: number, direction: number, distance: number): Position {
  const end = geographiclib.Geodesic.WGS84.Direct(lat, lon, 90 - toDegrees(direction), distance);
  return [end.lon2 ?? Number.NaN, end.lat2 ?? Number.NaN];
}

export function geodesicRingArea(ring: Ring): number {
  const polygon = geographiclib.Geodesic.WGS84.Polygon(false);
  for (const [lon, lat] of ring) polygon.AddPoint(lat, lon);
  return polygon.Compute(false, true).area ?? 0;
}
