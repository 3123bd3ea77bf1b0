import {
  type Features,
  type Geometry,
  type MultiPolygon,
  mapPositions,
  overlayPolygons,
  type Position,
  pathsOf,
  polygonsOf,
  type Ring,
  requireCrs,
  transformFeatures,
  WGS84,
} from "@spoor/core";
import { tidyRing } from "./tidy-geometry.js";

const turns = (degrees: number): number => Math.round(degrees / 360);
const wrap = (x: number): number => (Math.abs(x) > 180 ? x - 360 * turns(x) : x);

/** An edge from −180 to 180 is one side of a map of the world, and does not cross the date line. */
const jumps = (a: number, b: number): boolean => Math.abs(a - b) > 180 && Math.abs(a - b) !== 360;

function splitLine(line: readonly Position[]): Position[][] {
  const parts: Position[][] = [[]];
  for (const [i, [x, y]] of line.entries()) {
    const before = wrap(line[Math.max(0, i - 1)][0]);
    if (jumps(wrap(x), before)) {
      const edge = before > 0 ? 180 : -180;
      const at = line[i - 1][1] + ((y - line[i - 1][1]) * (edge - before)) / (wrap(x) + 2 * edge - before);
      parts[parts.length - 1].push([edge, at]);
      parts.push([[-edge, at]]);
    }
    parts[parts.length - 1].push([wrap(x), y]);
  }
  return parts;
}

/** A ring's inside within ±180°. One that goes round the globe encloses the nearer pole. */
function cutRing(ring: Ring): MultiPolygon {
  const open: Position[] = [];
  for (const [i, [x, y]] of ring.entries()) open.push([i === 0 ? wrap(x) : x - 360 * turns(x - open[i - 1][0]), y]);
  const [first, last] = [open[0], open[open.length - 1]];
  const pole = first[1] < 0 ? -90 : 90;
  if (Math.abs(last[0] - first[0]) > 180) open.push([last[0], pole], [first[0], pole], first);
  const copies = [-360, 0, 360].map((shift) => [
    tidyRing(
      open.map(([x, y]): Position => [x + shift, y]),
      0,
    ),
  ]);
  const world: Ring = [
    [-180, -90],
    [180, -90],
    [180, 90],
    [-180, 90],
    [-180, -90],
  ];
  return overlayPolygons(
    [{ type: "MultiPolygon", coordinates: copies }],
    [{ type: "Polygon", coordinates: [world] }],
    "intersection",
  );
}

function cutAtDateLine(geometry: Geometry): Geometry {
  if (geometry.type.endsWith("Point")) return mapPositions(geometry, (x, y) => [wrap(x), y]);
  const paths = pathsOf(geometry);
  const crosses = paths.some((path) => path.some(([x], i) => Math.abs(x) > 180 || (i > 0 && jumps(x, path[i - 1][0]))));
  if (geometry.type.endsWith("String"))
    return crosses ? { type: "MultiLineString", coordinates: paths.flatMap(splitLine) } : geometry;
  if (!crosses) {
    const tidy = polygonsOf(geometry).map((rings) => rings.map(tidyRing));
    return geometry.type === "Polygon"
      ? { ...geometry, coordinates: tidy[0] }
      : { type: "MultiPolygon", coordinates: tidy };
  }
  const cut = polygonsOf(geometry).map((rings) =>
    rings.map(cutRing).reduce((shape, hole) => overlayPolygons([shape], [hole], "difference")),
  );
  return { type: "MultiPolygon", coordinates: cut.flatMap(({ coordinates }) => coordinates) };
}

/** Features in WGS 84, cut in two where they cross the date line, as RFC 7946 asks. `format` is named in the error. */
export function toLonLat(features: Features, format: string): Features {
  requireCrs(features.crs, `${format}, which is in lon/lat,`);
  const moved = transformFeatures(features, WGS84);
  return {
    ...moved,
    features: moved.features.map((feature) => ({ ...feature, geometry: cutAtDateLine(feature.geometry) })),
  };
}
