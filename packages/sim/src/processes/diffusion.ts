import { checkNumber, type Position, SpoorError, type Track } from "@spoor/core";
import { checkPosition, drawPaths, type Path, type PathOptions } from "./paths.js";

/** A 2 × 2 matrix by rows, or one number for both of its diagonal entries. */
export type MatrixInput = number | readonly [number, number, number, number];

type Matrix = readonly number[];

function toMatrix(name: string, value: MatrixInput): Matrix {
  const entries = typeof value === "number" ? [value, 0, 0, value] : value;
  if (entries.length !== 4)
    throw new SpoorError(
      "invalid-option",
      `${name} has ${entries.length} entries.`,
      "Give one number, or four by rows.",
    );
  return entries.map((entry) => checkNumber(name, entry));
}

/** Options of `brownianMotion`. */
export interface BrownianMotionOptions extends PathOptions {
  /** The noise, in m/√s: each axis gains the variance scale²·dt, or with a matrix S both gain S·Sᵀ·dt. 1 by default. */
  readonly scale?: MatrixInput;
  /** In m/s along x and y, which makes it an arithmetic Brownian motion. */
  readonly drift?: readonly [number, number];
}

function diffuse({ x, y, seconds, random }: Path, scale: Matrix, drift: Position): void {
  for (let i = 1; i < x.length; i++) {
    const dt = seconds[i] - seconds[i - 1];
    const u = Math.sqrt(dt) * random.normal();
    const v = Math.sqrt(dt) * random.normal();
    x[i] = x[i - 1] + drift[0] * dt + scale[0] * u + scale[1] * v;
    y[i] = y[i - 1] + drift[1] * dt + scale[2] * u + scale[3] * v;
  }
}

/**
 * Brownian motion, with a drift and correlated axes if asked (Brillinger et al. 2002).
 *
 * @example
 * brownianMotion({ steps: 500, rate: "1h", scale: 2, seed: 1 });
 */
export function brownianMotion(options: BrownianMotionOptions = {}): Track {
  const scale = toMatrix("scale", options.scale ?? 1);
  const drift = checkPosition("drift", options.drift ?? [0, 0]);
  return drawPaths(options, (path) => diffuse(path, scale, drift));
}

/** Options of `brownianBridge`. */
export interface BrownianBridgeOptions extends Omit<BrownianMotionOptions, "drift"> {
  /** The last fix, in the CRS; the start by default. */
  readonly end?: Position;
}

/** Brownian motion that is tied to a given end. */
export function brownianBridge(options: BrownianBridgeOptions = {}): Track {
  const scale = toMatrix("scale", options.scale ?? 1);
  return drawPaths(options, (path) => {
    diffuse(path, scale, [0, 0]);
    const end = path.toPlane("end", options.end ?? options.start ?? [0, 0]);
    const last = path.x.length - 1;
    for (const [axis, values] of [path.x, path.y].entries()) {
      const miss = end[axis] - values[last];
      for (let i = 1; i <= last; i++) values[i] += (miss * path.seconds[i]) / path.seconds[last];
    }
  });
}

/** Options of `ornsteinUhlenbeck`. */
export interface OrnsteinUhlenbeckOptions extends Omit<BrownianMotionOptions, "drift"> {
  /** The point of attraction, in the CRS; the start by default. */
  readonly centre?: Position;
  /** The pull towards it, per second; 0.5 by default. */
  readonly attraction?: MatrixInput;
}

const times = (a: Matrix, b: Matrix): Matrix => [
  a[0] * b[0] + a[1] * b[2],
  a[0] * b[1] + a[1] * b[3],
  a[2] * b[0] + a[3] * b[2],
  a[2] * b[1] + a[3] * b[3],
];
const turned = (a: Matrix): Matrix => [a[0], a[2], a[1], a[3]];
const plus = (a: Matrix, b: Matrix, factor = 1): Matrix => a.map((entry, k) => factor * (entry + b[k]));

/** exp(−A·dt) and the Cholesky factor of the noise over dt: by series over a short time, then by doubling. */
function exactStep(pull: Matrix, scale: Matrix, dt: number): { decay: Matrix; noise: Matrix } {
  const doublings = Math.max(0, Math.ceil(Math.log2(8 * dt * Math.max(...pull.map(Math.abs)))));
  const short = dt / 2 ** doublings;
  let decay: Matrix = [1, 0, 0, 1];
  let variance: Matrix = times(scale, turned(scale)).map((entry) => entry * short);
  for (let k = 1, power = decay, term = variance; k <= 16; k++) {
    power = times(pull, power).map((entry) => (-entry * short) / k);
    term = plus(times(pull, term), times(term, turned(pull)), -short / (k + 1));
    [decay, variance] = [plus(decay, power), plus(variance, term)];
  }
  for (let k = 0; k < doublings; k++)
    [decay, variance] = [times(decay, decay), plus(variance, times(times(decay, variance), turned(decay)))];
  const first = Math.sqrt(variance[0]);
  const mixed = variance[1] / first || 0;
  return { decay, noise: [first, mixed, Math.sqrt(Math.max(0, variance[3] - mixed * mixed))] };
}

/** Brownian motion with a pull towards a centre (Dunn and Gipson 1977). Its steps are exact at any interval. */
export function ornsteinUhlenbeck(options: OrnsteinUhlenbeckOptions = {}): Track {
  const scale = toMatrix("scale", options.scale ?? 1);
  const pull = toMatrix("attraction", options.attraction ?? 0.5);
  if (pull[0] + pull[3] < 0 || pull[0] * pull[3] < pull[1] * pull[2]) {
    throw new SpoorError(
      "invalid-option",
      "The attraction pushes away from the centre.",
      "Give a positive number, or a matrix with no negative eigenvalue.",
    );
  }
  return drawPaths({ ...options, start: options.start ?? options.centre }, ({ x, y, seconds, random, toPlane }) => {
    const [centreX, centreY] = options.centre ? toPlane("centre", options.centre) : [x[0], y[0]];
    let [dt, step] = [seconds[1], exactStep(pull, scale, seconds[1])];
    for (let i = 1; i < x.length; i++) {
      if (seconds[i] - seconds[i - 1] !== dt)
        [dt, step] = [seconds[i] - seconds[i - 1], exactStep(pull, scale, seconds[i] - seconds[i - 1])];
      const { decay, noise } = step;
      const [u, v, z] = [x[i - 1] - centreX, y[i - 1] - centreY, random.normal()];
      x[i] = centreX + decay[0] * u + decay[1] * v + noise[0] * z;
      y[i] = centreY + decay[2] * u + decay[3] * v + noise[1] * z + noise[2] * random.normal();
    }
  });
}
