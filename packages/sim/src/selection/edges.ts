import { type Extent, formatExtent, gridExtent, type Points, SpoorError, sameCrs } from "@spoor/core";
import { movePosition } from "../processes/paths.js";
import type { Covariate } from "./covariates.js";
import type { Setting } from "./setting.js";

/** Throws `start-off-map` unless the start lies on every map. */
export function checkStart({ start, plane, crs, fit }: Setting, maps: readonly Covariate[]): void {
  for (const { grid, layers } of maps) {
    const [x, y] = movePosition(start, plane, grid.crs);
    const box = gridExtent(grid);
    const isAcross = (x >= box.xmin && x <= box.xmax) || (grid.crs?.isLonLat && x + 360 <= box.xmax);
    if (isAcross && y >= box.ymin && y <= box.ymax) continue;
    const cause = `${fit.id}: the start, ${movePosition(start, plane, crs).join(", ")}, is off the map "${layers[0].name}", which covers ${formatExtent(box)}.`;
    throw new SpoorError("start-off-map", cause, "Give another start (--start X,Y), in the model's CRS.");
  }
}

/** The rectangle that all maps cover, if steps reflect at it or wrap around it. */
export function foldingExtent({ edge, plane }: Setting, maps: readonly Covariate[]): Extent | null {
  if ((edge !== "reflect" && edge !== "wrap") || maps.length === 0) return null;
  if (plane && maps.some(({ grid }) => grid.crs && !sameCrs(grid.crs, plane))) {
    throw new SpoorError(
      "invalid-option",
      `To ${edge} at the edge, the maps and the model must share one CRS in metres.`,
      "Project the maps, or use refuse or stop.",
    );
  }
  return maps
    .map(({ grid }) => gridExtent(grid))
    .reduce((a, b) => ({
      xmin: Math.max(a.xmin, b.xmin),
      xmax: Math.min(a.xmax, b.xmax),
      ymin: Math.max(a.ymin, b.ymin),
      ymax: Math.min(a.ymax, b.ymax),
    }));
}

function foldAxis(values: Float64Array, low: number, high: number, reflect: boolean): void {
  const span = high - low;
  for (let i = 0; i < values.length; i++) {
    if (values[i] >= low && values[i] < high) continue;
    const laps = Math.floor((values[i] - low) / span);
    const rest = values[i] - low - laps * span;
    values[i] = reflect && laps & 1 ? high - rest : low + rest;
  }
}

/** Brings points back into an extent, in place. */
export function fold({ x, y }: Points, box: Extent, reflect: boolean): void {
  foldAxis(x, box.xmin, box.xmax, reflect);
  foldAxis(y, box.ymin, box.ymax, reflect);
}

/** The direction in which a step goes on after its reflections, from the end that it would have had without them. */
export function reflectedHeading(heading: number, x: number, y: number, box: Extent): number {
  const sign = (value: number, low: number, high: number): number =>
    Math.floor((value - low) / (high - low)) & 1 ? -1 : 1;
  return Math.atan2(sign(y, box.ymin, box.ymax) * Math.sin(heading), sign(x, box.xmin, box.xmax) * Math.cos(heading));
}
