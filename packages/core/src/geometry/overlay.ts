import { Clipper64, ClipType, FillRule, type Path64 } from "clipper2-ts";
import { checkChoice } from "../errors/checks.js";
import { geometryExtent } from "./extent.js";
import { type Geometry, type MultiPolygon, type Position, polygonsOf, type Ring } from "./geometry.js";
import { assemblePolygons, ringArea } from "./rings.js";

/** What `overlayPolygons` keeps: either shape, both, only the first, or exactly one. */
export type OverlayOperation = "union" | "intersection" | "difference" | "xor";

/**
 * Planar overlay of two lists of polygons in one CRS. Each list stands for the union of its members, so
 * `overlayPolygons(shapes, [], "union")` dissolves them. Vertices snap to about a billionth of the common extent.
 */
export function overlayPolygons(
  first: readonly Geometry[],
  second: readonly Geometry[],
  operation: OverlayOperation,
): MultiPolygon {
  const types = {
    union: ClipType.Union,
    intersection: ClipType.Intersection,
    difference: ClipType.Difference,
    xor: ClipType.Xor,
  };
  const type = types[checkChoice("operation", operation, Object.keys(types) as OverlayOperation[])];
  const box = geometryExtent([...first, ...second]);
  const span = Math.max(box.xmax - box.xmin, box.ymax - box.ymin);
  if (!(span > 0)) return { type: "MultiPolygon", coordinates: [] };
  // A power of two, so that round coordinates come back exactly.
  const scale = 2 ** (32 - Math.ceil(Math.log2(span)));
  const x0 = Math.round(((box.xmin + box.xmax) / 2) * scale);
  const y0 = Math.round(((box.ymin + box.ymax) / 2) * scale);
  const toPath = (ring: Ring, index: number): Path64 => {
    const path = ring.map(([x, y]) => ({ x: Math.round(x * scale) - x0, y: Math.round(y * scale) - y0 }));
    return ringArea(ring) > 0 === (index === 0) ? path : path.reverse();
  };
  const toPaths = (shapes: readonly Geometry[]): Path64[] =>
    shapes.flatMap(polygonsOf).flatMap((rings) => rings.map(toPath));
  const clipper = new Clipper64();
  clipper.preserveCollinear = false;
  clipper.addSubject(toPaths(first));
  clipper.addClip(toPaths(second));
  const solution: Path64[] = [];
  clipper.execute(type, FillRule.NonZero, solution);
  return assemblePolygons(
    solution.map((path) => [...path, path[0]].map(({ x, y }): Position => [(x + x0) / scale, (y + y0) / scale])),
  );
}
