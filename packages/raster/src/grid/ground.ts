import { type Grid, metricFrame, type Notice, toRadians, yFromRow } from "@spoor/core";

// WGS 84.
const RADIUS = 6378137;
const E2 = 0.0066943799901413165;

/** The distance of a parallel from the Earth's axis, and its height above the equator's plane, in metres. */
export function parallelAt(latitude: number): { readonly radius: number; readonly z: number } {
  const sin = Math.sin(toRadians(latitude));
  const normal = RADIUS / Math.sqrt(1 - E2 * sin * sin);
  return { radius: normal * Math.abs(Math.cos(toRadians(latitude))), z: normal * (1 - E2) * sin };
}

/** The width and height in metres of a row's cells. */
export function cellSides(grid: Grid, row: number): readonly [number, number] {
  if (!grid.crs?.isLonLat) {
    const scale = grid.crs?.metresPerUnit ?? 1;
    return [grid.cellWidth * scale, grid.cellHeight * scale];
  }
  const latitude = yFromRow(grid, row);
  const meridian = (RADIUS * (1 - E2)) / (1 - E2 * Math.sin(toRadians(latitude)) ** 2) ** 1.5;
  return [parallelAt(latitude).radius * toRadians(grid.cellWidth), meridian * toRadians(grid.cellHeight)];
}

/** The area in square metres of a row's cells. On lon/lat it is exact for the ellipsoid (Snyder 1987, eq. 3-12). */
export function rowCellArea(grid: Grid, row: number): number {
  if (!grid.crs?.isLonLat) return grid.cellWidth * grid.cellHeight * (grid.crs?.metresPerUnit ?? 1) ** 2;
  const e = Math.sqrt(E2);
  const q = (edge: number): number => {
    const sin = Math.sin(toRadians(Math.max(-90, Math.min(90, grid.ymax - edge * grid.cellHeight))));
    return sin / (1 - E2 * sin * sin) + Math.atanh(e * sin) / e;
  };
  return (RADIUS * RADIUS * (1 - E2) * toRadians(grid.cellWidth) * (q(row) - q(row + 1))) / 2;
}

/** What an operation that measures lengths on a grid has to assume or doubt. */
export function groundNotices(grid: Grid): Notice[] {
  if (grid.crs?.isLonLat) return [];
  const centre = {
    x: Float64Array.of(grid.xmin + (grid.width * grid.cellWidth) / 2),
    y: Float64Array.of(grid.ymax - (grid.height * grid.cellHeight) / 2),
  };
  return [...metricFrame(centre, grid.crs).notices];
}
