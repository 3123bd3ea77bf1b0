import { type Geometry, type Notice, type Position, type Ring, ringArea } from "@spoor/core";

/** A ring that is closed, and runs counter-clockwise if it is an outer one and clockwise if it is a hole. */
export function tidyRing(ring: Ring, index: number): Ring {
  const [first, last] = [ring[0], ring[ring.length - 1]];
  const closed = first && (first[0] !== last[0] || first[1] !== last[1]) ? [...ring, first] : ring;
  return ringArea(closed) > 0 === (index === 0) ? closed : closed.toReversed();
}

/** Several geometries as one for each dimension among them: points, lines, polygons. */
export function mergeGeometries(parts: readonly Geometry[]): Geometry[] {
  if (parts.length < 2) return [...parts];
  return (["Point", "LineString", "Polygon"] as const).flatMap((type) => {
    const coordinates = parts.flatMap((part): readonly unknown[] =>
      part.type === type ? [part.coordinates] : part.type === `Multi${type}` ? part.coordinates : [],
    );
    return coordinates.length > 0 ? [{ type: `Multi${type}`, coordinates } as Geometry] : [];
  });
}

export const isPosition = (position: Position): boolean => Number.isFinite(position[0]) && Number.isFinite(position[1]);

export function emptyNotice(file: string, count: number): Notice[] {
  return count > 0
    ? [{ code: "empty-features", message: `Features of "${file}" without a geometry were left out: ${count}.`, count }]
    : [];
}
