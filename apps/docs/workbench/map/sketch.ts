import { type Geometry, type Position, ringArea } from "@spoor/core";

export const SKETCH_KINDS = ["extent", "line", "polygon"] as const;

export type SketchKind = (typeof SKETCH_KINDS)[number];

/** The shape through some clicks, or null while they are too few. An extent's are two opposite corners. */
export function sketchGeometry(kind: SketchKind, points: readonly Position[]): Geometry | null {
  if (points.length < (kind === "polygon" ? 3 : 2)) return null;
  if (kind === "line") return { type: "LineString", coordinates: points };
  const [[x1, y1], [x2, y2]] = points;
  const corners: readonly Position[] =
    kind === "polygon"
      ? points
      : [
          [x1, y1],
          [x2, y1],
          [x2, y2],
          [x1, y2],
        ];
  const ring = [...corners, corners[0]];
  if (ringArea(ring) === 0) return null;
  return { type: "Polygon", coordinates: [ringArea(ring) > 0 ? ring : ring.reverse()] };
}
