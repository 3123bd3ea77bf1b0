import {
  checkNumber,
  checkpoint,
  type Extent,
  type Features,
  formatExtent,
  formatGrid,
  type Geometry,
  type Grid,
  geometryExtent,
  gridExtent,
  makeTable,
  type Notice,
  type ProgressOptions,
  pathsOf,
  SpoorError,
  type Table,
} from "@spoor/core";
import type { Job } from "../blocks/job.js";
import type { RasterLike } from "../blocks/raster-like.js";
import { scan } from "../blocks/scan.js";
import { createScratch } from "../blocks/scratch.js";
import { readCells } from "../layers/cell-values.js";
import { propertyTable } from "./burn-values.js";
import {
  discFootprint,
  type Footprint,
  featuresOnGrid,
  footprintOf,
  type PointsInput,
  placePoints,
} from "./footprint.js";

/** Which cells belong to a geometry. */
export interface FootprintOptions extends ProgressOptions {
  /** For points: take the cells whose centres lie within so many metres. */
  readonly buffer?: number;
  /** Weigh cells by the share that a polygon covers, or by the metres that a line runs in them. */
  readonly cover?: boolean;
  /** Let a polygon or buffer that holds no cell's centre take the cells that it lies in (the default). */
  readonly small?: boolean;
}

/** Geometries in a grid's CRS, with a row of attributes for each. */
export interface Shapes {
  readonly geometries: readonly Geometry[];
  readonly table: Table;
  readonly notices: readonly Notice[];
}

export function shapesOf(input: PointsInput, grid: Grid): Shapes {
  if ("kind" in input && input.kind === "geometry") {
    const { features, notices }: Features = featuresOnGrid(input, grid);
    return { geometries: features.map(({ geometry }) => geometry), table: propertyTable(input), notices };
  }
  const { x, y, notices } = placePoints(input, grid);
  const geometries = Array.from(x, (_, i): Geometry => ({ type: "Point", coordinates: [x[i], y[i]] }));
  return { geometries, table: "kind" in input ? input : makeTable({ x: input.x, y: input.y }), notices };
}

/** Some cells of one feature. The arrays are reused. */
export type FootprintVisitor = (
  feature: number,
  cells: Float64Array,
  weights: Float64Array,
  values: readonly Float64Array[],
) => void;

/** Shows each feature's cells, in batches, and returns a notice if some features have none. */
export function* visitFootprints(
  raster: RasterLike,
  { geometries }: Shapes,
  options: FootprintOptions,
  visit: FootprintVisitor,
): Job<Notice[]> {
  const { grid } = raster;
  const { buffer, cover = false, signal } = options;
  if (buffer !== undefined) checkNumber("buffer", buffer, { above: 0 });
  const scratch = createScratch();
  const isFound = new Uint8Array(geometries.length);
  // The cells of points and lines are read together at the end, so that a source gives each block once.
  const listed = { cells: [] as number[], weights: [] as number[], runs: [] as [feature: number, start: number][] };
  function* take(feature: number, footprint: Footprint): Job<void> {
    if (!("window" in footprint)) {
      if (footprint.cells.length === 0) return;
      isFound[feature] = 1;
      listed.runs.push([feature, listed.cells.length]);
      for (let k = 0; k < footprint.cells.length; k++) {
        listed.cells.push(footprint.cells[k]);
        listed.weights.push(footprint.weights[k]);
      }
      return;
    }
    yield* scan([raster], { window: footprint.window, signal }, (values, window) => {
      const weights = footprint.fill(window, scratch(0, values[0].length));
      const cells = scratch(1, weights.length);
      let count = 0;
      for (let i = 0; i < weights.length; i++) {
        if (weights[i] === 0) continue;
        cells[count] = (window.row + Math.floor(i / window.width)) * grid.width + window.column + (i % window.width);
        for (let k = 0; k < values.length; k++) values[k][count] = values[k][i];
        weights[count++] = weights[i];
      }
      if (count === 0) return;
      isFound[feature] = 1;
      visit(
        feature,
        cells.subarray(0, count),
        weights.subarray(0, count),
        values.map((layer) => layer.subarray(0, count)),
      );
    });
  }
  let small = 0;
  for (const [feature, geometry] of geometries.entries()) {
    if (feature % 64 === 0) checkpoint(options, feature, geometries.length);
    if (buffer !== undefined && !geometry.type.endsWith("Point")) {
      throw new SpoorError(
        "not-points",
        `A buffer goes round points, and this is a ${geometry.type}.`,
        "Buffer it first, with bufferFeatures (spoor buffer-features).",
      );
    }
    yield* take(
      feature,
      buffer === undefined ? footprintOf(grid, geometry, cover) : discFootprint(grid, pathsOf(geometry)[0], buffer),
    );
    if (isFound[feature] || options.small === false) continue;
    yield* take(feature, footprintOf(grid, geometry, true));
    small += isFound[feature];
  }
  const [cells, weights] = [Float64Array.from(listed.cells), Float64Array.from(listed.weights)];
  const values = yield* readCells(raster, cells, { signal });
  for (const [k, [feature, start]] of listed.runs.entries()) {
    const part = (array: Float64Array): Float64Array => array.subarray(start, listed.runs[k + 1]?.[1]);
    visit(feature, part(cells), part(weights), values.map(part));
  }
  checkpoint(options, 1, 1);
  const message = `${small} of ${geometries.length} features hold no cell's centre, and took the cells that they lie in.`;
  return [
    ...(small > 0 ? [{ code: "small-features", message, count: small }] : []),
    ...coverageNotices(
      grid,
      geometries.length,
      isFound.reduce((a, b) => a + b, 0),
      () => geometryExtent(geometries),
    ),
  ];
}

/** Counts what has no cell. If nothing lies on the raster at all, that is an error. */
export function coverageNotices(grid: Grid, total: number, found: number, extentOf: () => Extent): Notice[] {
  if (found === total) return [];
  const extent = found === 0 ? extentOf() : null;
  const { xmin, xmax, ymin, ymax } = gridExtent(grid);
  if (extent && (extent.xmin > xmax || extent.xmax < xmin || extent.ymin > ymax || extent.ymax < ymin)) {
    throw new SpoorError(
      "no-overlap",
      `The geometry (${formatExtent(extent)}) does not overlap the raster (${formatGrid(grid)}).`,
      "Check the CRS of each.",
    );
  }
  return [
    {
      code: "outside-raster",
      message: `${total - found} of ${total} features have no cell of the raster.`,
      count: total - found,
    },
  ];
}
