import { allocateCells, checkpoint, distanceIn, floatValues, type Grid, type Layer, yFromRow } from "@spoor/core";
import FlatQueue from "flatqueue";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { computedLayer } from "../blocks/result-layers.js";
import { deriveWholeMap } from "../blocks/whole-map.js";
import { wrapsAround } from "../blocks/windows.js";
import { groundNotices } from "../grid/ground.js";
import { noTargets, type TargetOptions, targetReader } from "./targets.js";

/** Options of `gridDistance`. */
export interface GridDistanceOptions extends TargetOptions {
  /** The values of cells that cannot be crossed, with NaN for missing ones. None by default. */
  readonly barriers?: readonly number[];
}

/** Dijkstra's algorithm from all targets at once. */
function walk(grid: Grid, layer: Layer, options: GridDistanceOptions): Float64Array {
  const { width, height } = grid;
  const cells = floatValues(layer);
  const barriers = options.barriers?.map((value) => (layer.dataType === "float32" ? Math.fround(value) : value)) ?? [];
  const read = targetReader(grid, layer, options);
  const out = allocateCells("float64", cells.length) as Float64Array;
  const queue = new FlatQueue<number>();
  for (let row = 0, at = 0; row < height; row++) {
    const marks = read(row);
    // A barrier is NaN, which no distance is less than.
    for (let i = 0; i < width; i++, at++)
      out[at] = marks[i] === 1 ? 0 : barriers.includes(cells[at]) ? Number.NaN : Infinity;
  }
  if (!out.includes(0)) throw noTargets(layer);
  const distance = distanceIn(grid.crs);
  const steps = (across: number, down: number): Float64Array =>
    new Float64Array(height).map((_, row) =>
      distance(0, yFromRow(grid, row), across * grid.cellWidth, yFromRow(grid, row + down)),
    );
  const [along, straight, diagonal] = [steps(1, 0), steps(0, 1), steps(1, 1)];
  const wraps = wrapsAround(grid);
  const spread = (cell: number): void => {
    const row = Math.floor(cell / width);
    for (let j = Math.max(0, row - 1); j <= Math.min(height - 1, row + 1); j++) {
      for (let i = -1; i <= 1; i++) {
        const column = wraps ? (cell + i + width) % width : cell - row * width + i;
        const reached = out[cell] + (j === row ? along[row] : (i === 0 ? straight : diagonal)[Math.min(row, j)]);
        if (column < 0 || column >= width || !(reached < out[j * width + column])) continue;
        out[j * width + column] = reached;
        queue.push(j * width + column, reached);
      }
    }
  };
  for (let cell = 0; cell < out.length; cell++) if (out[cell] === 0) spread(cell);
  for (let done = 0; queue.length > 0; ) {
    const reached = queue.peekValue();
    const cell = queue.pop() ?? 0;
    if (reached !== out[cell]) continue;
    if (done++ % 65536 === 0) checkpoint(options, done, out.length);
    spread(cell);
  }
  for (let i = 0; i < out.length; i++) if (out[i] === Infinity) out[i] = Number.NaN;
  checkpoint(options, 1, 1);
  return out;
}

/**
 * The metres to the nearest target by steps between neighbouring cells, in eight directions and round barriers. Barriers
 * and cells that cannot be reached are missing. It needs the whole map in memory.
 */
export function gridDistance<R extends RasterLike>(raster: R, options: GridDistanceOptions = {}): Derived<R> {
  return deriveWholeMap(raster, {
    purpose: "Measuring distances",
    layers: raster.layers.map((layer) => computedLayer(layer, { dataType: "float64" }, "m")),
    notices: groundNotices(raster.grid),
    compute: (layer) => walk(raster.grid, layer, options),
  });
}
