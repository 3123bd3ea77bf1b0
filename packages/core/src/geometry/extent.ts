import { type Geometry, type Points, pathsOf } from "./geometry.js";

/** A rectangle, in the unit of its CRS. */
export interface Extent {
  readonly xmin: number;
  readonly xmax: number;
  readonly ymin: number;
  readonly ymax: number;
}

/** The least rectangle around points, skipping missing ones. With no points, its minima are +∞ and its maxima −∞. */
export function pointsExtent({ x, y }: Points): Extent {
  let xmin = Infinity;
  let xmax = -Infinity;
  let ymin = Infinity;
  let ymax = -Infinity;
  for (let i = 0; i < x.length; i++) {
    if (x[i] < xmin) xmin = x[i];
    if (x[i] > xmax) xmax = x[i];
    if (y[i] < ymin) ymin = y[i];
    if (y[i] > ymax) ymax = y[i];
  }
  return { xmin, xmax, ymin, ymax };
}

/** The least rectangle around geometries. */
export function geometryExtent(geometries: Geometry | readonly Geometry[]): Extent {
  const box = { xmin: Infinity, xmax: -Infinity, ymin: Infinity, ymax: -Infinity };
  for (const geometry of "type" in geometries ? [geometries] : geometries) {
    for (const path of pathsOf(geometry)) {
      for (let i = 0; i < path.length; i++) {
        const x = path[i][0];
        const y = path[i][1];
        if (x < box.xmin) box.xmin = x;
        if (x > box.xmax) box.xmax = x;
        if (y < box.ymin) box.ymin = y;
        if (y > box.ymax) box.ymax = y;
      }
    }
  }
  return box;
}

/** The least rectangle around other rectangles. */
export function unionExtent(extents: readonly Extent[]): Extent {
  const corners = extents.filter((extent) => extent.xmin <= extent.xmax);
  return pointsExtent({
    x: Float64Array.from(corners.flatMap((extent) => [extent.xmin, extent.xmax])),
    y: Float64Array.from(corners.flatMap((extent) => [extent.ymin, extent.ymax])),
  });
}

/** A rectangle grown on every side. */
export function padExtent(extent: Extent, x: number, y: number = x): Extent {
  return { xmin: extent.xmin - x, xmax: extent.xmax + x, ymin: extent.ymin - y, ymax: extent.ymax + y };
}

/** An extent as text, for messages. */
export function formatExtent(extent: Extent): string {
  const [a, b, c, d] = [extent.xmin, extent.xmax, extent.ymin, extent.ymax].map((edge) => Number(edge.toPrecision(9)));
  return `x ${a} to ${b}, y ${c} to ${d}`;
}
