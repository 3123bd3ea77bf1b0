import { geometryExtent } from "./extent.js";
import { type Geometry, type MultiPolygon, polygonsOf, type Ring } from "./geometry.js";

/** A ring's planar area in the square of its own unit: positive if it runs counter-clockwise. */
export function ringArea(ring: Ring): number {
  let twice = 0;
  // Measured from the first vertex, so that large coordinates do not cancel.
  for (let i = 2; i < ring.length; i++) {
    const [x, y] = ring[0];
    twice += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i][0] - x) * (ring[i - 1][1] - y);
  }
  return twice / 2;
}

/** 1 inside a ring, 0 on it, −1 outside. */
function sideOf(ring: Ring, x: number, y: number): number {
  let isInside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const ay = ring[j][1] - y;
    const by = ring[i][1] - y;
    if ((ay > 0 && by > 0) || (ay < 0 && by < 0)) continue;
    const ax = ring[j][0] - x;
    const bx = ring[i][0] - x;
    const cross = ax * by - ay * bx;
    if (cross === 0 && ax * bx <= 0) return 0;
    if (ay > 0 !== by > 0 && cross > 0 === by > 0) isInside = !isInside;
  }
  return isInside ? 1 : -1;
}

/** Whether a point lies in polygons or on their boundary. */
export function containsPoint(geometry: Geometry, x: number, y: number): boolean {
  return polygonsOf(geometry).some(
    (rings) =>
      rings.length > 0 && rings.every((ring, i) => (i === 0 ? sideOf(ring, x, y) >= 0 : sideOf(ring, x, y) <= 0)),
  );
}

function encloses(outer: Ring, hole: Ring): boolean {
  for (let i = 1; i < hole.length; i++) {
    const side = sideOf(outer, (hole[i - 1][0] + hole[i][0]) / 2, (hole[i - 1][1] + hole[i][1]) / 2);
    if (side !== 0) return side > 0;
  }
  return true;
}

/**
 * Sorts rings that do not cross into polygons. Counter-clockwise rings are outer ones, and each clockwise ring is a hole
 * of the smallest outer ring around it. A clockwise ring with none around it is turned, and rings without area go.
 */
export function assemblePolygons(rings: readonly Ring[]): MultiPolygon {
  const measured = rings.map((ring) => ({
    ring,
    area: ringArea(ring),
    box: geometryExtent({ type: "LineString", coordinates: ring }),
    holes: [] as Ring[],
  }));
  const outers = measured.filter(({ area }) => area > 0);
  const bySize = [...outers].sort((a, b) => a.area - b.area);
  for (const hole of measured.filter(({ area }) => area < 0)) {
    const { xmin, xmax, ymin, ymax } = hole.box;
    const owner = bySize.find(
      ({ ring, box }) =>
        box.xmin <= xmin && box.xmax >= xmax && box.ymin <= ymin && box.ymax >= ymax && encloses(ring, hole.ring),
    );
    if (owner) owner.holes.push(hole.ring);
    else outers.push({ ...hole, ring: hole.ring.toReversed() });
  }
  return { type: "MultiPolygon", coordinates: outers.map(({ ring, holes }) => [ring, ...holes]) };
}
