import { checkChoice, checkNumber, type Grid, type Notice, type Window } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, computedLayer, layerHolding } from "../blocks/result-layers.js";
import { createScratch } from "../blocks/scratch.js";
import { wrapsAround } from "../blocks/windows.js";
import { type CellMap, createMesh, MESH_SIDE } from "./mesh.js";

/** How cells are carried to another grid. */
export interface WarpOptions extends ComputeOptions {
  /** "bilinear" by default. Classes always take the nearest cell.  */
  readonly method?: "nearest" | "bilinear";
  /** How far, in cells of the input, a position may lie from the exact one: 0.0001 by default, and 0 for exact. */
  readonly maxError?: number;
}

/** The columns and rows within which a position is on the map. */
interface Limits {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
}

// Rounding must not decide which cell a border belongs to, nor give a missing neighbour a weight.
const SNAP = 1e-7;

function nearest(
  cells: Float64Array,
  from: Window,
  columns: Float64Array,
  rows: Float64Array,
  limits: Limits,
  out: Float64Array,
): void {
  const { left, right, bottom } = limits;
  for (let i = 0; i < out.length; i++) {
    const u = columns[i] + SNAP;
    const v = rows[i] + SNAP;
    out[i] =
      u >= left && u <= right + 2 * SNAP && v >= 0 && v <= bottom + 2 * SNAP
        ? cells[
            (Math.min(Math.floor(v), bottom - 1) - from.row) * from.width +
              Math.min(Math.floor(u), right - 1) -
              from.column
          ]
        : Number.NaN;
  }
}

/** Beside missing cells and the edge, the cells that are present share the weight. A missing nearest cell stays missing. */
function partialMean(cells: Float64Array, at: number, stride: number, s: number, t: number): number {
  if (Number.isNaN(cells[at + (s + SNAP >= 0.5 ? 1 : 0) + (t + SNAP >= 0.5 ? stride : 0)])) return Number.NaN;
  let sum = 0;
  let total = 0;
  for (let k = 0; k < 4; k++) {
    const value = cells[at + (k & 1) + (k >> 1) * stride];
    const weight = (k & 1 ? s : 1 - s) * (k >> 1 ? t : 1 - t);
    if (Number.isNaN(value) || weight < SNAP) continue;
    sum += weight * value;
    total += weight;
  }
  return sum / total;
}

function bilinear(
  cells: Float64Array,
  from: Window,
  columns: Float64Array,
  rows: Float64Array,
  out: Float64Array,
): void {
  const { column, row, width, height } = from;
  for (let i = 0; i < out.length; i++) {
    const u = columns[i] - 0.5 - column;
    const v = rows[i] - 0.5 - row;
    if (!(u >= 0 && v >= 0 && u < width - 1 && v < height - 1)) {
      out[i] = Number.NaN;
      continue;
    }
    const s = u - (u | 0);
    const t = v - (v | 0);
    const at = (Math.imul(v | 0, width) + (u | 0)) | 0;
    const top = cells[at] + (cells[at + 1] - cells[at]) * s;
    const value = top + (cells[at + width] + (cells[at + width + 1] - cells[at + width]) * s - top) * t;
    out[i] = Number.isNaN(value) ? partialMean(cells, at, width, s, t) : value;
  }
}

/** Fills a grid with the values at the positions that `map` gives in the input. */
export function warp<R extends RasterLike>(
  raster: R,
  grid: Grid,
  map: CellMap,
  options: WarpOptions,
  notices: readonly Notice[] = [],
): Derived<R> {
  const method = checkChoice("method", options.method ?? "bilinear", ["nearest", "bilinear"]);
  const mesh = createMesh(map, checkNumber("maxError", options.maxError ?? 1e-4, { min: 0, max: 1 }));
  const { width, height } = raster.grid;
  const margin = wrapsAround(raster.grid) ? 1 : 0;
  const limits = { left: -margin, right: width + margin, bottom: height };
  const isPicked = raster.layers.map((layer) => method === "nearest" || layer.categories !== undefined);
  const classes = raster.layers.filter((layer) => options.method === "bilinear" && layer.categories);
  const scratch = createScratch();
  return derive(
    [raster],
    {
      grid,
      layers: raster.layers.map((layer, i) =>
        isPicked[i] ? layerHolding(layer) : computedLayer(layer, options, layer.unit),
      ),
      notices: [
        ...notices,
        ...classes.map(({ name }) => ({
          code: "classes-not-interpolated",
          message: `Layer "${name}" holds classes, so it took the nearest cell.`,
        })),
      ],
      byLayer: true,
      wrap: true,
      tile: { width: MESH_SIDE, height: MESH_SIDE },
      needs(window) {
        const [left, right, top, bottom] = mesh.bounds(window);
        const column = Math.max(-2, Math.floor(left) - 2);
        const row = Math.max(-2, Math.floor(top) - 2);
        const size = {
          width: Math.min(width + 2, Math.ceil(right) + 2) - column,
          height: Math.min(height + 2, Math.ceil(bottom) + 2) - row,
        };
        return size.width > 0 && size.height > 0
          ? { column, row, ...size }
          : { column: -2, row: -2, width: 1, height: 1 };
      },
      kernel({ cells, out, window, from, layer }) {
        const [columns, rows] = [scratch(0, out[0].length), scratch(1, out[0].length)];
        mesh.locate(window, columns, rows);
        if (isPicked[layer]) nearest(cells[0], from, columns, rows, limits, out[0]);
        else bilinear(cells[0], from, columns, rows, out[0]);
      },
    },
    options,
  );
}
