import { cellFromXy, formatGrid, type Position, type ProgressOptions, SpoorError } from "@spoor/core";
import { finish, type Job } from "../blocks/job.js";
import type { RasterLike, Summarized } from "../blocks/raster-like.js";
import { onlyLayer } from "../blocks/result-layers.js";
import { wrapsAround } from "../blocks/windows.js";
import { cellFromRowColumn, checkCell, rowColumnFromCell } from "../grid/cell-numbers.js";
import { readCells } from "../layers/cell-values.js";
import { FLOW_MOVES } from "./terrain.js";

/** Options of `flowPath`. */
export interface FlowPathOptions extends Pick<ProgressOptions, "signal"> {
  /** A cell's number, or a position in the raster's CRS. */
  readonly start: number | Position;
}

/** The cells that water passes, on the "flowdir" of `terrain`, until it reaches a pit, a missing cell or the edge. */
export function flowPath<R extends RasterLike>(directions: R, options: FlowPathOptions): Summarized<Float64Array, R> {
  const { grid } = directions;
  const { start } = options;
  onlyLayer(directions, "The raster of flow directions");
  const first = typeof start === "number" ? checkCell(grid, start) : cellFromXy(grid, ...start);
  if (first < 0)
    throw new SpoorError(
      "no-overlap",
      `The start ${start} is not on the raster (${formatGrid(grid)}).`,
      "Give it in the raster's CRS.",
    );
  function* job(): Job<Float64Array> {
    const path = new Set<number>();
    for (let cell = first; cell >= 0 && !path.has(cell); ) {
      const [[code]] = yield* readCells(directions, [cell], options);
      if (Number.isNaN(code)) break;
      path.add(cell);
      const move = code === 0 ? [0, 0] : FLOW_MOVES[Math.log2(code)];
      if (!move)
        throw new SpoorError(
          "invalid-raster",
          `Cell ${cell} holds ${code}, which is no flow direction.`,
          'Give the "flowdir" of terrain.',
        );
      const { row, column } = rowColumnFromCell(grid, cell);
      cell = cellFromRowColumn(
        grid,
        row + move[1],
        wrapsAround(grid) ? (column + move[0] + grid.width) % grid.width : column + move[0],
      );
    }
    return Float64Array.from(path);
  }
  return finish([directions], job());
}
