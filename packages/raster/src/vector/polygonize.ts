import {
  type Cell,
  checkChoice,
  type Features,
  floatValues,
  type Grid,
  type MultiPolygon,
  makeFeatures,
  mergeNotices,
  type Position,
  type ProgressOptions,
  type Ring,
  SpoorError,
} from "@spoor/core";
import { finish, type Job } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { onlyLayer } from "../blocks/result-layers.js";
import { loadWholeMap } from "../blocks/whole-map.js";
import { groundNotices, rowCellArea } from "../grid/ground.js";
import { labelPatches } from "../neighbourhood/patches.js";

/** Options of `polygonize`. */
export interface PolygonizeOptions extends ProgressOptions {
  /** One feature for each "value" (the default), each "patch" of cells that share sides, or each "cell". */
  readonly by?: "value" | "patch" | "cell";
}

const MAX_POLYGONS = 2_000_000;

// Counter-clockwise on the map, from west: the step, and the cells ahead of a corner to the left and to the right.
const STEPS = [
  [-1, 0],
  [0, 1],
  [1, 0],
  [0, -1],
];
const LEFT = [
  [-1, 0],
  [0, 0],
  [0, -1],
  [-1, -1],
];
const RIGHT = [
  [-1, -1],
  [-1, 0],
  [0, 0],
  [0, -1],
];

/**
 * Follows the borders of cells with the patch on the left, from the top side of one cell, and marks the top sides that it
 * passes. Where the patch touches itself at a corner it turns right, so that no ring touches itself.
 */
function traceRing(grid: Grid, labels: Int32Array, first: number, isTraced: Uint8Array): Ring {
  const { width, height } = grid;
  const holds = (i: number, j: number): boolean =>
    i >= 0 && j >= 0 && i < width && j < height && labels[j * width + i] === labels[first];
  const ring: Position[] = [];
  let [i, j, heading] = [(first % width) + 1, Math.floor(first / width), 0];
  do {
    if (heading === 0) isTraced[j * width + i - 1] = 1;
    i += STEPS[heading][0];
    j += STEPS[heading][1];
    const turn = holds(i + RIGHT[heading][0], j + RIGHT[heading][1])
      ? 3
      : holds(i + LEFT[heading][0], j + LEFT[heading][1])
        ? 0
        : 1;
    // On lon/lat a side follows a parallel, not a geodesic, so it keeps every corner along it.
    if (turn !== 0 || (grid.crs?.isLonLat && heading % 2 === 0))
      ring.push([grid.xmin + i * grid.cellWidth, grid.ymax - j * grid.cellHeight]);
    heading = (heading + turn) % 4;
  } while (heading !== 0 || i !== (first % width) + 1 || j !== Math.floor(first / width));
  return [...ring, ring[0]];
}

interface Shape {
  readonly value: number;
  readonly rings: Ring[];
  area: number;
}

/** A patch's first cell lies on its outer ring, so that comes before its holes. */
function traceShapes(grid: Grid, labels: Int32Array, values: ArrayLike<number>): Shape[] {
  const shapes: Shape[] = [];
  const isTraced = new Uint8Array(labels.length);
  for (let row = 0, cell = 0; row < grid.height; row++) {
    const area = rowCellArea(grid, row);
    for (let column = 0; column < grid.width; column++, cell++) {
      const label = labels[cell];
      if (label === 0) continue;
      if (label > MAX_POLYGONS) {
        throw new SpoorError(
          "too-large",
          `The raster has more than the limit of ${MAX_POLYGONS} polygons.`,
          "Reclassify, crop or aggregate it first.",
        );
      }
      if (label > shapes.length) shapes.push({ value: values[cell], rings: [], area: 0 });
      shapes[label - 1].area += area;
      if (!isTraced[cell] && (row === 0 || labels[cell - grid.width] !== label))
        shapes[label - 1].rings.push(traceRing(grid, labels, cell, isTraced));
    }
  }
  return shapes;
}

/**
 * The cells of one layer as polygons with holes, with the properties `value`, `label` (for classes) and `area`.
 *
 * @example
 * const raster = makeRaster(makeGrid({ xmin: 0, xmax: 30, ymin: 0, ymax: 10 }, { resolution: 10 }), [{ values: [1, 1, 2] }]);
 * polygonize(raster).features[0].properties; // value 1, area 200
 */
export function polygonize<R extends RasterLike>(
  raster: R,
  options: PolygonizeOptions = {},
): Summarized<Features<MultiPolygon>, R> {
  const { grid } = raster;
  const by = checkChoice("by", options.by ?? "value", ["value", "patch", "cell"]);
  const names = new Map(onlyLayer(raster, "The raster").categories?.map(({ value, label }) => [value, label]));
  function* job(): Job<Features<MultiPolygon>> {
    const [layer] = (yield* loadWholeMap(raster, "Making polygons", options)).layers;
    const values = floatValues(layer);
    let count = 0;
    const labels =
      by === "cell"
        ? Int32Array.from(values, (value) => (Number.isNaN(value) ? 0 : ++count))
        : labelPatches(grid, layer, false, { ...options, directions: 4, byClass: true, includeZero: true });
    const groups = new Map<number, Shape[]>();
    for (const [index, shape] of traceShapes(grid, labels, values).entries()) {
      const key = by === "value" ? shape.value : index;
      if (!groups.get(key)?.push(shape)) groups.set(key, [shape]);
    }
    const features = [...groups]
      .sort((a, b) => a[0] - b[0])
      .map(([, shapes]) => {
        const [{ value }] = shapes;
        const area = shapes.reduce((sum, shape) => sum + shape.area, 0);
        const properties: Record<string, Cell> =
          names.size > 0 ? { value, label: names.get(value) ?? null, area } : { value, area };
        return {
          geometry: { type: "MultiPolygon", coordinates: shapes.map(({ rings }) => rings) } as const,
          properties,
        };
      });
    return makeFeatures(features, { crs: grid.crs, notices: mergeNotices(raster.notices, groundNotices(grid)) });
  }
  return finish([raster], job());
}
