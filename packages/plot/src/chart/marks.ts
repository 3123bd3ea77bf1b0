import type { Mark } from "@spoor/core";
import { brokenLine, dots, type PathShape } from "../scene/shapes.js";

/** From a chart's values to pixels. */
export interface Placement {
  x(value: number): number;
  y(value: number): number;
  /** The y from which bars rise. */
  readonly baseline: number;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** The values that a mark needs room for along an axis. */
export function markValues(mark: Mark, axis: "x" | "y"): ArrayLike<number>[] {
  switch (mark.type) {
    case "rule":
      return mark.axis === axis ? [mark.at] : [];
    case "segments":
      return axis === "x" ? [mark.x1, mark.x2] : [mark.y1, mark.y2];
    case "bars":
      return axis === "x" ? [mark.x1, mark.x2] : [mark.y];
    case "band":
    case "boxes":
      return axis === "x" ? [mark.x] : [mark.low, mark.high];
    default:
      return [mark[axis]];
  }
}

function each(list: ArrayLike<number>, path: (i: number) => number[]): number[][] {
  return Array.from(list, (_, i) => path(i)).filter((numbers) => numbers.every(Number.isFinite));
}

const rectangle = (x1: number, x2: number, y1: number, y2: number): number[] => [
  x1,
  y1,
  x2,
  y1,
  x2,
  y2,
  x1,
  y2,
  x1,
  y1,
];

/** An unbounded interval runs to the chart's edge. */
const bounded = (pixel: number): number => Math.max(-1e5, Math.min(1e5, pixel));

function bandRings({ x, low, high }: Extract<Mark, { type: "band" }>, to: Placement): number[][] {
  const across = (i: number): number => (Number.isNaN(low[i] + 0) || Number.isNaN(high[i] + 0) ? NaN : to.x(x[i]));
  const edge = (values: ArrayLike<number>): number[][] =>
    brokenLine(0, x.length, across, (i) => bounded(Number.isNaN(to.y(values[i])) ? to.bottom : to.y(values[i])));
  const lower = edge(low);
  return edge(high).map((ring, k) => {
    for (let i = lower[k].length - 2; i >= 0; i -= 2) ring.push(lower[k][i], lower[k][i + 1]);
    return ring;
  });
}

export function drawMark(mark: Mark, to: Placement, color: string): PathShape[] {
  const type = "path";
  switch (mark.type) {
    case "line": {
      const paths = brokenLine(
        0,
        mark.x.length,
        (i) => to.x(mark.x[i]),
        (i) => to.y(mark.y[i]),
      );
      return [{ type, paths, stroke: color, width: mark.x.length > 400 ? 1 : 1.8, dashed: mark.dashed }];
    }
    case "points": {
      const count = mark.x.length;
      const paths = dots(
        0,
        count,
        (i) => to.x(mark.x[i]),
        (i) => to.y(mark.y[i]),
      );
      const [width, opacity] = count > 1500 ? [2.2, 0.55] : count > 60 ? [3.6, 0.7] : [6.5, 1];
      return [{ type, paths, stroke: color, width, opacity }];
    }
    case "band":
      return [{ type, paths: bandRings(mark, to), fill: color, opacity: 0.2 }];
    case "bars": {
      const paths = each(mark.y, (i) => {
        const [left, right] = [to.x(mark.x1[i]), to.x(mark.x2[i])];
        const gap = right - left > 4 ? 0.5 : 0;
        return rectangle(left + gap, right - gap, to.baseline, to.y(mark.y[i]));
      });
      return [{ type, paths, fill: color, opacity: 0.7 }];
    }
    case "boxes": {
      const sides = (i: number): [number, number] => [to.x(mark.x[i] - 0.3), to.x(mark.x[i] + 0.3)];
      const across = (i: number, low: number, high: number): number[] => rectangle(...sides(i), to.y(low), to.y(high));
      const paths = each(mark.x, (i) => across(i, mark.low[i], mark.high[i]));
      return [
        { type, paths, fill: color, opacity: 0.25 },
        { type, paths, stroke: color, width: 1.4 },
        { type, paths: each(mark.x, (i) => across(i, mark.middle[i], mark.middle[i])), stroke: color, width: 2.6 },
      ];
    }
    case "segments": {
      const paths = each(mark.x1, (i) =>
        [to.x(mark.x1[i]), to.y(mark.y1[i]), to.x(mark.x2[i]), to.y(mark.y2[i])].map(bounded),
      );
      return [{ type, paths, stroke: color, width: paths.length > 400 ? 1 : 1.8 }];
    }
    case "rule": {
      const paths = each(mark.at, (i) => {
        const at = to[mark.axis](mark.at[i]);
        return mark.axis === "x" ? [at, to.top, at, to.bottom] : [to.left, at, to.right, at];
      });
      return [{ type, paths, stroke: color, width: 1.1, dashed: true }];
    }
  }
}
