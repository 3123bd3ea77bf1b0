import { cholesky, choleskySolve } from "@spoor/core";

type Objective = (point: readonly number[]) => number;

const STEP = 1e-3;

/** The gradient and the negative Hessian of a function, by central differences. */
export function curvature(f: Objective, point: readonly number[]): { gradient: number[]; information: Float64Array } {
  const n = point.length;
  const centre = f(point);
  const moved = (by: number, i: number, j = -1): number => f(point.map((v, k) => (k === i || k === j ? v + by : v)));
  const up = point.map((_, i) => moved(STEP, i));
  const down = point.map((_, i) => moved(-STEP, i));
  const bend = point.map((_, i) => up[i] - centre + (down[i] - centre));
  const information = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    information[i * n + i] = -bend[i] / STEP ** 2;
    for (let j = 0; j < i; j++) {
      const both = moved(STEP, i, j) - centre + (moved(-STEP, i, j) - centre);
      information[i * n + j] = information[j * n + i] = (bend[i] + bend[j] - both) / (2 * STEP ** 2);
    }
  }
  return { gradient: point.map((_, i) => (up[i] - down[i]) / (2 * STEP)), information };
}

/** Climbs to a maximum by damped Newton steps. The coordinates are logarithms, so a step of 2 is a long one. */
export function climb(
  f: Objective,
  start: readonly number[],
  bounds: readonly (readonly [number, number])[],
): number[] {
  const clamp = (value: number, i: number): number => Math.min(bounds[i][1], Math.max(bounds[i][0], value));
  let point = start.map(clamp);
  let value = f(point);
  const n = point.length;
  for (let iteration = 0; iteration < 200 && n > 0; iteration++) {
    const { gradient, information } = curvature(f, point);
    for (let i = 0; i < n; i++) {
      if (point[i] !== bounds[i][gradient[i] > 0 ? 1 : 0]) continue;
      gradient[i] = 0;
      for (let j = 0; j < n; j++) information[i * n + j] = information[j * n + i] = i === j ? 1 : 0;
    }
    let gain = 0;
    for (let damping = 0; damping < 1e9 && gain === 0; damping = Math.max(1e-4, damping * 5)) {
      const factor = cholesky(
        information.map((entry, k) => (k % (n + 1) === 0 ? entry + damping : entry)),
        n,
      );
      if (!factor) continue;
      const step = choleskySolve(factor, gradient);
      if (damping === 0 && gradient.reduce((sum, slope, i) => sum + slope * step[i], 0) < 1e-9) return point;
      const shrink = Math.min(1, 2 / Math.max(...step.map(Math.abs)));
      const next = point.map((coordinate, i) => clamp(coordinate + shrink * step[i], i));
      const reached = f(next);
      if (reached > value) [point, value, gain] = [next, reached, reached - value];
    }
    if (gain < 1e-8) break;
  }
  return point;
}
