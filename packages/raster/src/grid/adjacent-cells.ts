import { checkChoice, type Grid, makeTable, type Table } from "@spoor/core";
import { wrapsAround } from "../blocks/windows.js";
import { type Weights, weightsKernel } from "../neighbourhood/focal-weights.js";
import { cellFromRowColumn, rowColumnFromCell } from "./cell-numbers.js";

/** Options of `adjacentCells`. */
export interface AdjacentCellsOptions {
  /** 4 (the default), 8, 16 (with knight's moves), "bishop", or a window whose cells that are not 0 are neighbours. */
  readonly directions?: 4 | 8 | 16 | "bishop" | Weights;
  /** Pair each cell with itself too. */
  readonly includeSelf?: boolean;
  /** Keep only the neighbours among these cells. */
  readonly targets?: ArrayLike<number>;
}

// The squared lengths of the moves.
const MOVES = { 4: [1], 8: [1, 2], 16: [1, 2, 5], bishop: [2] };

/**
 * The pairs `from`, `to` of some cells and their neighbours. A global lon/lat grid wraps.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 3, ymin: 0, ymax: 3 }, { resolution: 1 });
 * getNumbers(adjacentCells(grid, [4]), "to"); // 1, 3, 5, 7
 */
export function adjacentCells(grid: Grid, cells: ArrayLike<number>, options: AdjacentCellsOptions = {}): Table {
  const { directions = 4 } = options;
  const kernel = typeof directions === "object" ? weightsKernel(directions) : null;
  const lengths = kernel ? [] : MOVES[checkChoice("directions", directions, [4, 8, 16, "bishop"])];
  const { haloX = 2, haloY = 2 } = kernel ?? {};
  const moves: [number, number][] = [];
  for (let j = -haloY, k = 0; j <= haloY; j++) {
    for (let i = -haloX; i <= haloX; i++, k++) {
      const isNeighbour = kernel ? kernel.weights[k] !== 0 : lengths.includes(i * i + j * j);
      if (i === 0 && j === 0 ? options.includeSelf : isNeighbour) moves.push([i, j]);
    }
  }
  const targets = options.targets && new Set(Array.from(options.targets));
  const wrap = (column: number): number => (wrapsAround(grid) ? (column + haloX * grid.width) % grid.width : column);
  const from: number[] = [];
  const to: number[] = [];
  for (const cell of Array.from(cells)) {
    const { row, column } = rowColumnFromCell(grid, cell);
    const found = new Set(moves.map(([i, j]) => cellFromRowColumn(grid, row + j, wrap(column + i))));
    for (const neighbour of [...found].sort((a, b) => a - b)) {
      if (neighbour < 0 || (targets && !targets.has(neighbour))) continue;
      from.push(cell);
      to.push(neighbour);
    }
  }
  return makeTable({ from: Float64Array.from(from), to: Float64Array.from(to) });
}
