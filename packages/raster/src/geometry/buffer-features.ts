import {
  checkNumber,
  createTransformer,
  type Features,
  type Geometry,
  type MultiPolygon,
  makeFeatures,
  mapPositions,
  mergeNotices,
  metricFrame,
  type Notice,
  overlayPolygons,
  type Position,
  pathsOf,
} from "@spoor/core";

/** Options of `bufferFeatures`. */
export interface BufferFeaturesOptions {
  /** Metres. A negative one shrinks polygons. */
  readonly radius: number;
}

/** With so many corners, a circle's area is 0.04% short. */
const CORNERS = 128;

/** The points within a radius of a segment: two half circles and the sides between them. */
function capsule(from: Position, to: Position, radius: number): Geometry {
  const heading = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const cap = ([x, y]: Position, start: number): Position[] =>
    Array.from({ length: CORNERS / 2 + 1 }, (_, k) => {
      const angle = start + (2 * Math.PI * k) / CORNERS;
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    });
  const ring = [...cap(to, heading - Math.PI / 2), ...cap(from, heading + Math.PI / 2)];
  return { type: "Polygon", coordinates: [[...ring, ring[0]]] };
}

/** Halves the list, so that the many crossings within each part are gone before the parts meet. */
function unite(shapes: readonly Geometry[]): MultiPolygon {
  const half = shapes.length >> 1;
  return overlayPolygons(
    shapes.length <= 4 ? shapes : [unite(shapes.slice(0, half)), unite(shapes.slice(half))],
    [],
    "union",
  );
}

function planarBuffer(geometry: Geometry, radius: number): MultiPolygon {
  const arePoints = geometry.type.endsWith("Point");
  const capsules = pathsOf(geometry).flatMap((path) =>
    arePoints || path.length === 1
      ? path.map((point) => capsule(point, point, Math.abs(radius)))
      : path.slice(1).map((to, i) => capsule(path[i], to, Math.abs(radius))),
  );
  return overlayPolygons(
    geometry.type.endsWith("Polygon") ? [geometry] : [],
    [unite(capsules)],
    radius < 0 ? "difference" : "union",
  );
}

/** The area within a distance of each feature. On lon/lat, each is buffered in a local projection of its own. */
export function bufferFeatures(input: Features, options: BufferFeaturesOptions): Features<MultiPolygon> {
  const radius = checkNumber("radius", options.radius);
  const { crs } = input;
  const notices: Notice[] = [];
  const features = input.features.map(({ geometry, properties }) => {
    const positions = pathsOf(geometry).flat();
    const [x, y] = [0, 1].map((axis) => Float64Array.from(positions, (position) => position[axis]));
    const frame = metricFrame({ x, y }, crs);
    notices.push(...frame.notices);
    if (!crs?.isLonLat || !frame.crs)
      return { properties, geometry: planarBuffer(geometry, radius / (crs?.metresPerUnit ?? 1)) };
    const back = createTransformer(frame.crs, crs);
    const buffered = planarBuffer(mapPositions(geometry, createTransformer(crs, frame.crs)), radius);
    // Longitudes stay beside the feature's own, so that a buffer over the date line is one piece.
    const near = ([lon, lat]: Position): Position => [lon - 360 * Math.round((lon - x[0]) / 360), lat];
    return { properties, geometry: mapPositions(buffered, (u, v) => near(back(u, v))) };
  });
  return makeFeatures(features, { crs, notices: mergeNotices(input.notices, notices) });
}
