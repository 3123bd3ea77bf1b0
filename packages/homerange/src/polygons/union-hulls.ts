import { type MultiPolygon, overlayPolygons, type Ring } from "@spoor/core";

/** Dissolves many small rings. Neighbours join first, so that inner edges vanish before they can cross many others. */
export function unionHulls(rings: readonly Ring[], axis = 0): MultiPolygon {
  if (rings.length <= 16)
    return overlayPolygons([{ type: "MultiPolygon", coordinates: rings.map((ring) => [ring]) }], [], "union");
  const sorted = [...rings].sort((a, b) => a[0][axis] - b[0][axis]);
  const size = Math.ceil(sorted.length / 4);
  const quarters = [0, 1, 2, 3].map((k) => unionHulls(sorted.slice(k * size, (k + 1) * size), 1 - axis));
  return overlayPolygons(quarters, [], "union");
}
