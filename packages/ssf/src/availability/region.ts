import {
  type Crs,
  createTransformer,
  type Extent,
  type Features,
  floatValues,
  geometryExtent,
  type MultiPolygon,
  mapPositions,
  metricFrame,
  overlayPolygons,
  type Points,
  type Position,
  padExtent,
  pointsExtent,
  polygonArea,
  type Raster,
  SpoorError,
  samplePoints,
  transformPoints,
  xFromColumn,
  yFromRow,
} from "@spoor/core";

/** A place to draw points from, in a plane in metres. */
export interface Region {
  readonly crs: Crs | null;
  readonly extent: Extent;
  readonly area: number;
  /** 1 for each point of the plane that lies in it. */
  contains(points: Points): Uint8Array;
}

/** Edges are listed by horizontal band, so that a point meets only the few that could cross its row. */
export function polygonRegion(shape: MultiPolygon, crs: Crs | null): Region {
  const extent = geometryExtent(shape);
  const edges = shape.coordinates.flat().flatMap((ring) => ring.slice(1).map((end, k) => [ring[k], end]));
  const bands = Array.from({ length: Math.min(4096, edges.length) + 1 }, (): Position[][] => []);
  const bandOf = (y: number): number =>
    Math.floor(((y - extent.ymin) / (extent.ymax - extent.ymin)) * (bands.length - 1));
  for (const edge of edges) {
    const [from, to] = edge.map(([, y]) => bandOf(y));
    for (let band = Math.min(from, to); band <= Math.max(from, to); band++) bands[band].push(edge);
  }
  const isInside = (x: number, y: number): number => {
    let crossings = 0;
    for (const [a, b] of bands[bandOf(y)] ?? []) {
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) crossings++;
    }
    return crossings & 1;
  };
  return {
    crs,
    extent,
    area: polygonArea(shape, null),
    contains: ({ x, y }) => Uint8Array.from(x, (value, i) => isInside(value, y[i])),
  };
}

function featureRegion({ features }: Features, crs: Crs | null): Region {
  const shapes = features.map(({ geometry }) => geometry);
  const box = geometryExtent(shapes);
  const plane = metricFrame(
    { x: Float64Array.of(box.xmin, box.xmax), y: Float64Array.of(box.ymin, box.ymax) },
    crs,
  ).crs;
  const moved = crs && plane ? shapes.map((shape) => mapPositions(shape, createTransformer(crs, plane))) : shapes;
  return polygonRegion(overlayPolygons(moved, [], "union"), plane);
}

function maskRegion(mask: Raster, crs: Crs | null): Region {
  const { grid } = mask;
  const values = floatValues(mask.layers[0]);
  const isOpen = (value: number): boolean => value > 0 || value < 0;
  // The ends of each row's open cells outline them all.
  const [x, y, counts]: number[][] = [[], [], []];
  for (let row = 0; row < grid.height; row++) {
    const line = values.subarray(row * grid.width, (row + 1) * grid.width);
    const first = line.findIndex(isOpen);
    if (first < 0) continue;
    let [count, last] = [0, first];
    for (let column = first; column < grid.width; column++)
      if (isOpen(line[column])) [count, last] = [count + 1, column];
    x.push(xFromColumn(grid, first), xFromColumn(grid, last));
    y.push(yFromRow(grid, row), yFromRow(grid, row));
    counts.push(count);
  }
  const frame = metricFrame({ x: Float64Array.from(x), y: Float64Array.from(y) }, crs);
  const sizes = counts.map((_, k) => {
    const ring = [
      [0, -1],
      [2, -1],
      [2, 1],
      [0, 1],
      [0, -1],
    ].map(([u, v]): Position => [(u * grid.cellWidth) / 2, y[2 * k] + (v * grid.cellHeight) / 2]);
    return polygonArea({ type: "Polygon", coordinates: [ring] }, crs);
  });
  const margin = Math.max(grid.cellWidth, grid.cellHeight) * (crs?.isLonLat ? 112_000 : (crs?.metresPerUnit ?? 1));
  const extent = padExtent(pointsExtent(frame), margin);
  return {
    crs: frame.crs,
    extent: crs?.isLonLat ? padExtent(extent, 0, (extent.xmax - extent.xmin) / 4) : extent,
    area: sizes.reduce((sum, size, k) => sum + size * counts[k], 0),
    contains(points) {
      const onMask = crs && frame.crs ? transformPoints(points, frame.crs, crs) : points;
      return Uint8Array.from(samplePoints(mask, onMask)[0], (value) => Number(isOpen(value)));
    },
  };
}

/** The union of polygons, or a mask's cells that are neither missing nor 0. One with no CRS is taken to be in `assumed`. */
export function makeRegion(source: Features | Raster, assumed: Crs | null): Region {
  const region =
    source.kind === "raster"
      ? maskRegion(source, source.grid.crs ?? assumed)
      : featureRegion(source, source.crs ?? assumed);
  if (region.area > 0) return region;
  throw new SpoorError(
    "empty-region",
    "The region for available points has no area.",
    "Give polygons, or a mask with cells other than 0.",
  );
}
