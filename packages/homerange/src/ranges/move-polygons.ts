import {
  type Crs,
  createTransformer,
  type MultiPolygon,
  mapPositions,
  type Position,
  type Ring,
  sameCrs,
} from "@spoor/core";

/** A straight edge bends in another system, so long ones get more vertices first. */
function densify(ring: Ring, longest: number): Ring {
  return ring.flatMap(([x, y], i): Position[] => {
    const [nextX, nextY] = ring[i + 1] ?? [x, y];
    const length = Math.min(1000, Math.max(1, Math.ceil(Math.hypot(nextX - x, nextY - y) / longest)));
    return Array.from({ length }, (_, k) => [x + ((nextX - x) * k) / length, y + ((nextY - y) * k) / length]);
  });
}

/** Moves polygons to another system. Where either is unknown they stay as they are. */
export function movePolygons(geometry: MultiPolygon, from: Crs | null, to: Crs | null): MultiPolygon {
  if (!from || !to || sameCrs(from, to)) return geometry;
  const longest = from.isLonLat ? 0.05 : 5000 / from.metresPerUnit;
  const coordinates = geometry.coordinates.map((rings) => rings.map((ring) => densify(ring, longest)));
  return mapPositions({ ...geometry, coordinates }, createTransformer(from, to));
}
