import type { Points, Position, Ring } from "./geometry.js";

/**
 * The convex hull of points, as a counter-clockwise ring (Andrew's monotone chain). Missing points are skipped. Points
 * on one line give a ring of fewer than 4 positions.
 */
export function convexHull({ x, y }: Points): Ring {
  const order: number[] = [];
  for (let i = 0; i < x.length; i++) if (!Number.isNaN(x[i] + y[i])) order.push(i);
  order.sort((a, b) => x[a] - x[b] || y[a] - y[b]);
  const hull: number[] = [];
  const push = (c: number, least: number): void => {
    while (hull.length >= least) {
      const a = hull[hull.length - 2];
      const b = hull[hull.length - 1];
      if ((x[b] - x[a]) * (y[c] - y[a]) > (y[b] - y[a]) * (x[c] - x[a])) break;
      hull.pop();
    }
    hull.push(c);
  };
  for (const i of order) push(i, 2);
  const lower = hull.length;
  for (let k = order.length - 2; k >= 0; k--) push(order[k], lower + 1);
  return hull.map((i): Position => [x[i], y[i]]);
}
