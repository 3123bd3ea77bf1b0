import {
  type Crs,
  createTransformer,
  type Extent,
  type Geometry,
  type Grid,
  geometryExtent,
  getNumbers,
  gridExtent,
  type MapLayer,
  type MapPanel,
  mapPositions,
  type Points,
  padExtent,
  pathsOf,
  pointsExtent,
  type Transformer,
  toRadians,
  transformPoints,
  unionExtent,
} from "@spoor/core";
import type { Box } from "../scene/shapes.js";

/** A map's layers in its own CRS, and the part that it shows. */
export interface MapContent {
  readonly crs: Crs | null;
  readonly extent: Extent;
  /** The ground length of a unit of x over that of a unit of y. */
  readonly squeeze: number;
  /** For each layer: a track's points, or the geometries of features. */
  readonly placed: readonly { readonly points?: Points; readonly geometries?: readonly Geometry[] }[];
}

/** From a map's coordinates to pixels. */
export interface MapFrame {
  readonly crs: Crs | null;
  readonly extent: Extent;
  readonly box: Box;
  x(value: number): number;
  y(value: number): number;
}

function crsOf(layer: MapLayer): Crs | null {
  if ("raster" in layer) return layer.raster.grid.crs;
  return layer.type === "track" ? layer.track.crs : layer.features.crs;
}

/** Data with no CRS are taken to be in the map's. */
export function mover(from: Crs | null, to: Crs | null): Transformer {
  return from && to ? createTransformer(from, to) : (x, y) => [x, y];
}

function rasterExtent(grid: Grid, crs: Crs | null): Extent {
  const { xmin, xmax, ymin, ymax } = gridExtent(grid);
  const x = Float64Array.from({ length: 81 }, (_, k) => xmin + ((xmax - xmin) * (k % 9)) / 8);
  const y = Float64Array.from({ length: 81 }, (_, k) => ymin + ((ymax - ymin) * Math.floor(k / 9)) / 8);
  return pointsExtent(grid.crs && crs ? transformPoints({ x, y }, grid.crs, crs) : { x, y });
}

function place(layer: MapLayer, crs: Crs | null): MapContent["placed"][number] {
  if ("raster" in layer) return {};
  const from = crsOf(layer);
  if (layer.type === "features") {
    const move = mover(from, crs);
    return { geometries: layer.features.features.map(({ geometry }) => mapPositions(geometry, move)) };
  }
  const points = { x: getNumbers(layer.track, "x"), y: getNumbers(layer.track, "y") };
  return { points: from && crs ? transformPoints(points, from, crs) : points };
}

const extentOf = (placed: MapContent["placed"]): Extent =>
  unionExtent(
    placed.map(({ points, geometries = [] }) => (points ? pointsExtent(points) : geometryExtent(geometries))),
  );

/** Counts longitudes from 0 to 360 where that keeps data at the date line together. */
function acrossDateLine(placed: MapContent["placed"]): MapContent["placed"] {
  const plain = extentOf(placed);
  if (!(plain.xmax - plain.xmin > 180)) return placed;
  const east = (x: number): number => (x < 0 ? x + 360 : x);
  const turned = placed.map(({ points, geometries }) => ({
    points: points && { x: points.x.map(east), y: points.y },
    geometries: geometries?.map((geometry) => mapPositions(geometry, (x, y) => [east(x), y])),
  }));
  const { xmin, xmax } = extentOf(turned);
  const hasLongEdge = turned.some(({ geometries = [] }) =>
    geometries.flatMap(pathsOf).some((path) => path.some(([x], i) => i > 0 && Math.abs(x - path[i - 1][0]) > 180)),
  );
  return xmax - xmin < plain.xmax - plain.xmin && !hasLongEdge ? turned : placed;
}

export function mapContent(panel: MapPanel): MapContent {
  const rasters = panel.layers.filter((layer) => "raster" in layer);
  const crs = panel.crs ?? [...rasters, ...panel.layers].map(crsOf).find(Boolean) ?? null;
  const moved = panel.layers.map((layer) => place(layer, crs));
  const placed = crs?.isLonLat && !(panel.extent && panel.extent.xmax <= 180) ? acrossDateLine(moved) : moved;
  let extent = panel.extent ?? extentOf(placed);
  const hasVectors = extent.xmin <= extent.xmax;
  if (!hasVectors) extent = unionExtent(rasters.map(({ raster }) => rasterExtent(raster.grid, crs)));
  if (!(extent.xmin <= extent.xmax)) extent = { xmin: 0, xmax: 1, ymin: 0, ymax: 1 };
  const squeeze = crs?.isLonLat ? Math.max(0.05, Math.cos(toRadians((extent.ymin + extent.ymax) / 2))) : 1;
  const span = Math.max((extent.xmax - extent.xmin) * squeeze, extent.ymax - extent.ymin);
  const margin = span === 0 ? (crs?.isLonLat ? 0.001 : 100) : hasVectors && !panel.extent ? span * 0.05 : 0;
  return { crs, extent: padExtent(extent, margin / squeeze, margin), squeeze, placed };
}

/** Fills a box with the content's extent, and more on two sides if its shape differs, so that the scale is true. */
export function fitFrame({ crs, extent: wanted, squeeze }: MapContent, box: Box): MapFrame {
  const [spanX, spanY] = [wanted.xmax - wanted.xmin, wanted.ymax - wanted.ymin];
  const scale = Math.min(box.width / (spanX * squeeze), box.height / spanY);
  const extent = padExtent(wanted, (box.width / scale / squeeze - spanX) / 2, (box.height / scale - spanY) / 2);
  return {
    crs,
    extent,
    box,
    x: (value) => box.x + (value - extent.xmin) * scale * squeeze,
    y: (value) => box.y + (extent.ymax - value) * scale,
  };
}
