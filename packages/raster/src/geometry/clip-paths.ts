import { containsPoint, type Geometry, type Position, pathsOf } from "@spoor/core";

/** The shares of a segment at which it meets the edges of polygons, with 0 and 1, in rising order. */
function crossings([x, y]: Position, [x2, y2]: Position, rings: readonly (readonly Position[])[]): number[] {
  const shares = new Set([0, 1]);
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const [ex, ey] = [ring[i][0] - ring[i - 1][0], ring[i][1] - ring[i - 1][1]];
      const [px, py] = [ring[i - 1][0] - x, ring[i - 1][1] - y];
      const cross = (x2 - x) * ey - (y2 - y) * ex;
      const t = (px * ey - py * ex) / cross;
      const s = (px * (y2 - y) - py * (x2 - x)) / cross;
      if (t > 1e-12 && t < 1 - 1e-12 && s >= -1e-12 && s <= 1 + 1e-12) shares.add(t);
    }
  }
  return [...shares].sort((a, b) => a - b);
}

/** The points or stretches of line that lie inside some polygons (their boundary too), or outside them all. */
export function clipPaths(geometry: Geometry, polygons: readonly Geometry[], keepInside: boolean): Geometry {
  const isKept = ([x, y]: Position): boolean => polygons.some((polygon) => containsPoint(polygon, x, y)) === keepInside;
  if (geometry.type === "Point" && isKept(geometry.coordinates)) return geometry;
  if (geometry.type.endsWith("Point")) return { type: "MultiPoint", coordinates: pathsOf(geometry)[0].filter(isKept) };
  const rings = polygons.flatMap(pathsOf);
  const lines: Position[][] = [];
  for (const path of pathsOf(geometry)) {
    let isOpen = false;
    for (let i = 1; i < path.length; i++) {
      const [from, to] = [path[i - 1], path[i]];
      const at = (t: number): Position =>
        t === 1 ? to : [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
      const shares = crossings(from, to, rings);
      for (let k = 1; k < shares.length; k++) {
        const keeps = isKept(at((shares[k - 1] + shares[k]) / 2));
        if (keeps && !isOpen) lines.push([at(shares[k - 1])]);
        if (keeps) lines[lines.length - 1].push(at(shares[k]));
        isOpen = keeps;
      }
    }
  }
  return { type: "MultiLineString", coordinates: lines };
}
