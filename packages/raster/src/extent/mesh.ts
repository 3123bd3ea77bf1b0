import type { Window } from "@spoor/core";

/** Where the centre of a cell of the result lies in the input, in its columns and rows. NaN if it has no place there. */
export type CellMap = (column: number, row: number) => readonly [number, number];

/** A square of the result's cells, in which the map is interpolated, or else evaluated for every cell. */
interface Patch {
  readonly column: number;
  readonly row: number;
  readonly side: number;
  /** The input's columns, then its rows, on a lattice of 3 × 3 nodes. Null where no polynomial fits. */
  readonly nodes: Float64Array | null;
}

/** Patches lie on a lattice of the whole grid, so a cell's position does not depend on the window that is read. */
export const MESH_SIDE = 128;
const LEAST_SIDE = 4;

/** The parabola through three values at 0, ½ and 1. */
const parabola = (a: number, b: number, c: number, t: number): number =>
  a + t * (4 * b - 3 * a - c + t * 2 * (a - 2 * b + c));

const down = (nodes: Float64Array, at: number, t: number): number =>
  parabola(nodes[at], nodes[at + 3], nodes[at + 6], t);

// Where the error of a parabola through three nodes peaks, along the sides and inside.
const [NEAR, FAR] = [0.2113, 0.7887];
const PROBES = [
  [NEAR, NEAR],
  [FAR, NEAR],
  [NEAR, FAR],
  [FAR, FAR],
  [NEAR, 0],
  [FAR, 1],
  [0, FAR],
  [1, NEAR],
];

function fitPatches(map: CellMap, column: number, row: number, side: number, tolerance: number): Patch[] {
  const nodes = new Float64Array(18);
  for (let k = 0; k < 9; k++)
    [nodes[k], nodes[k + 9]] = map(column + ((k % 3) * side) / 2, row + (Math.floor(k / 3) * side) / 2);
  const fits = ([s, t]: number[]): boolean =>
    map(column + s * side, row + t * side).every((exact, axis) => {
      const fitted = parabola(down(nodes, 9 * axis, t), down(nodes, 9 * axis + 1, t), down(nodes, 9 * axis + 2, t), s);
      return Math.abs(fitted - exact) <= tolerance / 2;
    });
  if (PROBES.every(fits)) return [{ column, row, side, nodes }];
  if (side <= LEAST_SIDE || nodes.every(Number.isNaN)) return [{ column, row, side, nodes: null }];
  const half = side / 2;
  return [0, 1, 2, 3].flatMap((k) => fitPatches(map, column + (k & 1) * half, row + (k >> 1) * half, half, tolerance));
}

/** Writes the input's column and row for each cell of a window. */
export type Locator = (window: Window, columns: Float64Array, rows: Float64Array) => void;

function fillRow(
  to: Float64Array,
  at: number,
  first: number,
  end: number,
  side: number,
  nodes: Float64Array,
  axis: number,
  t: number,
): void {
  const a = down(nodes, axis, t);
  const b = down(nodes, axis + 1, t);
  const c = down(nodes, axis + 2, t);
  const linear = (4 * b - 3 * a - c) / side;
  const square = (2 * (a - 2 * b + c)) / (side * side);
  for (let i = first; i < end; i++) to[(at + i) | 0] = a + i * (linear + i * square);
}

/** A map that is evaluated on a coarse mesh, refined until the positions between are within `tolerance` cells. */
export function createMesh(map: CellMap, tolerance: number): { locate: Locator; bounds(window: Window): number[] } {
  const cache = new Map<string, Patch[]>();
  const patchesIn = (window: Window): Patch[] => {
    const found: Patch[] = [];
    for (let row = window.row - (window.row % MESH_SIDE); row < window.row + window.height; row += MESH_SIDE) {
      for (
        let column = window.column - (window.column % MESH_SIDE);
        column < window.column + window.width;
        column += MESH_SIDE
      ) {
        const key = `${column} ${row}`;
        const patches =
          cache.get(key) ??
          (tolerance > 0
            ? fitPatches(map, column, row, MESH_SIDE, tolerance)
            : [{ column, row, side: MESH_SIDE, nodes: null }]);
        if (cache.size > 512) cache.clear();
        cache.set(key, patches);
        found.push(...patches);
      }
    }
    return found;
  };
  const clip = ({ column, row, side }: Patch, window: Window): number[] => [
    Math.max(0, window.column - column),
    Math.min(side, window.column + window.width - column),
    Math.max(0, window.row - row),
    Math.min(side, window.row + window.height - row),
  ];
  // The exact positions of patches without a fit are kept, because bounds and cells both ask for them.
  const exact = new WeakMap<Patch, Float64Array>();
  const exactAt = (patch: Patch, i: number, j: number): Float64Array => {
    const known = exact.get(patch) ?? new Float64Array(2 * patch.side * patch.side).fill(Infinity);
    exact.set(patch, known);
    const at = 2 * (j * patch.side + i);
    if (known[at] === Infinity) known.set(map(patch.column + i, patch.row + j), at);
    return known.subarray(at, at + 2);
  };
  return {
    locate(window, columns, rows) {
      for (const patch of patchesIn(window)) {
        const [left, right, top, bottom] = clip(patch, window);
        for (let j = top; j < bottom; j++) {
          const at = (patch.row + j - window.row) * window.width + patch.column - window.column;
          if (patch.nodes) {
            fillRow(columns, at, left, right, patch.side, patch.nodes, 0, j / patch.side);
            fillRow(rows, at, left, right, patch.side, patch.nodes, 9, j / patch.side);
          } else for (let i = left; i < right; i++) [columns[at + i], rows[at + i]] = exactAt(patch, i, j);
        }
      }
    },
    /** The least and greatest column, then row, of a window's positions, or a little more. */
    bounds(window) {
      const box = [Infinity, -Infinity, Infinity, -Infinity];
      const include = (axis: number, value: number, margin: number): void => {
        if (value - margin < box[2 * axis]) box[2 * axis] = value - margin;
        if (value + margin > box[2 * axis + 1]) box[2 * axis + 1] = value + margin;
      };
      for (const patch of patchesIn(window)) {
        const [left, right, top, bottom] = clip(patch, window);
        const { nodes, side } = patch;
        if (left >= right || top >= bottom) continue;
        for (let axis = 0; nodes && axis < 2; axis++) {
          const n = nodes.subarray(9 * axis, 9 * axis + 9);
          // A parabola strays from its chord by no more than its middle node does, and three of them mix by under 1.25.
          const bulge = (step: number, next: number): number =>
            Math.max(...[0, next, 2 * next].map((k) => Math.abs(n[k + step] - (n[k] + n[k + 2 * step]) / 2)));
          const margin = 1.25 * (bulge(1, 3) + bulge(3, 1));
          for (const t of [top / side, (bottom - 1) / side]) {
            for (const i of [left, right - 1])
              include(axis, parabola(down(n, 0, t), down(n, 1, t), down(n, 2, t), i / side), margin);
          }
        }
        for (let j = top; !nodes && j < bottom; j++) {
          for (let i = left; i < right; i++)
            for (const [axis, value] of exactAt(patch, i, j).entries()) include(axis, value, 0);
        }
      }
      return box;
    },
  };
}
