import {
  type Crs,
  cellFromXy,
  distanceIn,
  type Features,
  type Geometry,
  type Grid,
  getNumbers,
  type Notice,
  type Points,
  type Position,
  pathsOf,
  pointsOnGrid,
  SpoorError,
  sameCrs,
  type Table,
  transformFeatures,
  type Window,
  wholeWindow,
  withNotices,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import { intersectWindows, unionWindow } from "../blocks/windows.js";
import { cellSides } from "../grid/ground.js";
import { shapeHalo } from "../neighbourhood/focal-weights.js";
import { lineCells } from "./line-cells.js";
import { fillOutline, outlineOf } from "./polygon-cells.js";

/** Points: a track or a table with `x` and `y`, point features, or bare coordinates in the raster's CRS. */
export type PointsInput = Table | Features | Points;

function crsNotices(crs: Crs | null, grid: Grid): Notice[] {
  if (!crs === !grid.crs) return [];
  const message = crs
    ? "The raster has no CRS, so it is taken to be in that of the geometry."
    : "The geometry has no CRS, so it is taken to be in the raster's.";
  return [{ code: "assumed-crs", message }];
}

export function featuresOnGrid(features: Features, grid: Grid): Features {
  if (features.crs && grid.crs && !sameCrs(features.crs, grid.crs)) return transformFeatures(features, grid.crs);
  return withNotices(features, crsNotices(features.crs, grid));
}

export function placePoints(input: PointsInput, grid: Grid): Points & { readonly notices: readonly Notice[] } {
  if (!("kind" in input)) return { ...pointsOnGrid(grid, input, null), notices: [] };
  const crs = "crs" in input ? (input.crs as Crs | null) : null;
  const notices = [...input.notices, ...crsNotices(crs, grid)];
  if (input.kind !== "geometry")
    return { ...pointsOnGrid(grid, { x: getNumbers(input, "x"), y: getNumbers(input, "y") }, crs), notices };
  const positions = input.features.flatMap(({ geometry }) => {
    if (geometry.type.endsWith("Point")) return pathsOf(geometry)[0];
    throw new SpoorError(
      "not-points",
      `The geometry is a ${geometry.type}.`,
      "Give points, or rasterize it and measure to its cells.",
    );
  });
  const [x, y] = [0, 1].map((axis) => Float64Array.from(positions, (position) => position[axis]));
  return { ...pointsOnGrid(grid, { x, y }, crs), notices };
}

/** A few cells, listed with their weights. */
export interface Trail {
  readonly cells: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

/** An area, which writes the weight of each cell of any part of its window. */
export interface Area {
  readonly window: Window;
  fill(window: Window, out: Float64Array): Float64Array;
}

/** The cells of a geometry. */
export type Footprint = Trail | Area;

const NOWHERE: Trail = { cells: [], weights: [] };

export function pointCell(grid: Grid, [x, y]: Position): number {
  const isTurned = grid.crs?.isLonLat && (x < grid.xmin || x > grid.xmin + 360);
  return cellFromXy(grid, isTurned ? x - 360 * Math.floor((x - grid.xmin) / 360) : x, y);
}

/** The cells whose centres lie within a distance of any of some points. */
export function discFootprint(grid: Grid, centres: readonly Position[], radius: number): Footprint {
  const distance = distanceIn(grid.crs);
  const boxes = centres.flatMap(([x, y]) => {
    if (!Number.isFinite(x + y)) return [];
    const row = Math.floor((grid.ymax - y) / grid.cellHeight);
    const [haloX, haloY] = shapeHalo(grid, { radius: radius + cellSides(grid, row)[1] }, row);
    return (grid.crs?.isLonLat ? [-360, 0, 360] : [0]).flatMap((turn) => {
      const column = Math.floor((x + turn - grid.xmin) / grid.cellWidth);
      return (
        intersectWindows(
          { column: column - haloX - 1, row: row - haloY - 1, width: 2 * haloX + 3, height: 2 * haloY + 3 },
          wholeWindow(grid),
        ) ?? []
      );
    });
  });
  if (boxes.length === 0) return NOWHERE;
  return {
    window: unionWindow(boxes),
    fill(window, out) {
      out.fill(0);
      for (const part of boxes.flatMap((box) => intersectWindows(box, window) ?? [])) {
        for (let j = part.row; j < part.row + part.height; j++) {
          for (let i = part.column; i < part.column + part.width; i++) {
            let isNear = false;
            for (const centre of centres)
              isNear ||= distance(centre[0], centre[1], xFromColumn(grid, i), yFromRow(grid, j)) <= radius * (1 + 1e-9);
            if (isNear) out[(j - window.row) * window.width + i - window.column] = 1;
          }
        }
      }
      return out;
    },
  };
}

/** A point weighs 1, a line its metres in each cell, and a polygon 1 where it holds the centre, or its exact `cover`. */
export function footprintOf(grid: Grid, geometry: Geometry, cover: boolean): Footprint {
  if (geometry.type === "Polygon" || geometry.type === "MultiPolygon") {
    const outline = outlineOf(grid, geometry);
    return outline.window
      ? { window: outline.window, fill: (window, out) => fillOutline(outline, window, cover, out) }
      : NOWHERE;
  }
  if (geometry.type === "Point" || geometry.type === "MultiPoint") {
    const cells = pathsOf(geometry)[0]
      .map((position) => pointCell(grid, position))
      .filter((cell) => cell >= 0);
    return { cells, weights: cells.map(() => 1) };
  }
  const lengths = new Map<number, number>();
  for (const path of pathsOf(geometry)) {
    const crossed = lineCells(grid, path);
    for (const [k, cell] of crossed.cells.entries()) lengths.set(cell, (lengths.get(cell) ?? 0) + crossed.lengths[k]);
  }
  return { cells: [...lengths.keys()], weights: [...lengths.values()] };
}
