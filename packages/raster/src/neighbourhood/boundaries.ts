import { checkChoice, type ProgressOptions } from "@spoor/core";
import { derive } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { flagLayer } from "../blocks/result-layers.js";
import { growWindow, wrapsAround } from "../blocks/windows.js";

/** Options of `boundaries`. */
export interface BoundariesOptions extends ProgressOptions {
  /**
   * Where data meet missing cells: mark the data ("inner"), the missing cells ("outer") or "both". The default is
   * "inner", and "both" by class, where missing is a class like any other.
   */
  readonly side?: "inner" | "outer" | "both";
  /** Mark the cells beside a different value too. */
  readonly byClass?: boolean;
  /** 8 by default. */
  readonly directions?: 4 | 8;
  /** Make the other cells missing instead of 0. */
  readonly zeroAsMissing?: boolean;
}

/** 1 for the cells along the edge of the data or of classes, and 0 for the others. The map's own edge is no boundary. */
export function boundaries<R extends RasterLike>(raster: R, options: BoundariesOptions = {}): Derived<R> {
  const side = checkChoice("side", options.side ?? (options.byClass ? "both" : "inner"), ["inner", "outer", "both"]);
  const [isInner, isOuter] = [side !== "outer", side !== "inner"];
  const hasCorners = checkChoice("directions", options.directions ?? 8, [4, 8]) === 8;
  const { byClass = false } = options;
  const { grid } = raster;
  const wraps = wrapsAround(grid);
  const other = options.zeroAsMissing ? Number.NaN : 0;
  const differs = (value: number, neighbour: number): boolean =>
    Number.isNaN(value)
      ? isOuter && !Number.isNaN(neighbour)
      : Number.isNaN(neighbour)
        ? isInner
        : byClass && value !== neighbour;
  return derive(
    [raster],
    {
      layers: raster.layers.map(flagLayer),
      byLayer: true,
      wrap: true,
      tile: { width: 1024, height: 32 },
      needs: (window) => growWindow(window, 1),
      kernel({ cells: [cells], out: [out], window, from }) {
        for (let j = 0; j < window.height; j++) {
          // Beyond the edge of the map, a cell is compared with the one at the edge.
          const up = window.row + j > 0 ? -from.width : 0;
          const down = window.row + j < grid.height - 1 ? from.width : 0;
          for (let i = 0; i < window.width; i++) {
            const at = (j + 1) * from.width + i + 1;
            const left = wraps || window.column + i > 0 ? at - 1 : at;
            const right = wraps || window.column + i < grid.width - 1 ? at + 1 : at;
            const v = cells[at];
            const isEdge =
              differs(v, cells[left]) ||
              differs(v, cells[right]) ||
              differs(v, cells[at + up]) ||
              differs(v, cells[at + down]) ||
              (hasCorners &&
                (differs(v, cells[left + up]) ||
                  differs(v, cells[right + up]) ||
                  differs(v, cells[left + down]) ||
                  differs(v, cells[right + down])));
            out[j * window.width + i] = isEdge ? 1 : Number.isNaN(v) ? v : other;
          }
        }
      },
    },
    options,
  );
}
