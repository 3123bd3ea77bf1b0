import { checkNumber } from "../errors/checks.js";

/** A seeded stream of random numbers. */
export interface Random {
  /** Uniform on the open interval (0, 1). */
  uniform(): number;
  /** A whole number from 0 to `count` − 1. */
  integer(count: number): number;
  /** Standard normal. */
  normal(): number;
  /** Gamma with scale 1. */
  gamma(shape: number): number;
  /** Von Mises about 0, in (−π, π]. A negative concentration centres it on π. */
  vonMises(kappa: number): number;
  /** Shuffles an array in place. */
  shuffle<T>(values: { length: number; [index: number]: T }): void;
}

/** xoshiro128** (Blackman and Vigna 2021). */
class Xoshiro implements Random {
  private readonly state = new Int32Array(4);
  private spare = Number.NaN;

  constructor(key: string) {
    for (let word = 0; word < 4; word++) {
      let hash = Math.imul(word + 1, 0x9e3779b9);
      for (let i = 0; i < key.length; i++) {
        hash = Math.imul(hash ^ key.charCodeAt(i), 0x85ebca6b);
        hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
        hash ^= hash >>> 16;
      }
      this.state[word] = hash || 1;
    }
    for (let i = 0; i < 8; i++) this.next();
  }

  private next(): number {
    const s = this.state;
    const times5 = Math.imul(s[1], 5);
    const result = Math.imul((times5 << 7) | (times5 >>> 25), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return result;
  }

  uniform(): number {
    return ((this.next() >>> 6) * 67108864 + (this.next() >>> 6) + 0.5) / 4503599627370496;
  }

  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Marsaglia's polar method. */
  normal(): number {
    const spare = this.spare;
    if (!Number.isNaN(spare)) {
      this.spare = Number.NaN;
      return spare;
    }
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spare = v * factor;
      return u * factor;
    }
  }

  /** Marsaglia and Tsang (2000). */
  gamma(shape: number): number {
    if (!(shape > 0 && shape < Infinity)) return Number.NaN;
    if (shape < 1) return this.gamma(shape + 1) * Math.exp(Math.log(this.uniform()) / shape);
    const d = shape - 1 / 3;
    const c = 1 / Math.sqrt(9 * d);
    for (;;) {
      const z = this.normal();
      const root = 1 + c * z;
      if (root <= 0) continue;
      const v = root * root * root;
      const u = this.uniform();
      if (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < 0.5 * z * z + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  /** Best and Fisher (1979). */
  vonMises(kappa: number): number {
    const k = Math.abs(kappa);
    if (Number.isNaN(k)) return k;
    if (k < 1e-8) return Math.PI * (2 * this.uniform() - 1);
    let angle: number;
    if (k > 1e8) angle = Math.abs(this.normal()) / Math.sqrt(k);
    else {
      const r = 0.5 / k + Math.sqrt(1 + 0.25 / (k * k));
      for (;;) {
        const z = Math.cos(Math.PI * this.uniform());
        const f = (1 + r * z) / (r + z);
        const c = k * (r - f);
        const u = this.uniform();
        if (u >= c * (2 - c) && Math.log(c / u) + 1 < c) continue;
        angle = Math.acos(Math.max(-1, Math.min(1, f)));
        break;
      }
    }
    if (kappa < 0) angle = Math.PI - angle;
    return this.next() < 0 && angle < Math.PI ? -angle : angle;
  }

  shuffle<T>(values: { length: number; [index: number]: T }): void {
    for (let i = values.length - 1; i > 0; i--) {
      const j = this.integer(i + 1);
      const held = values[i];
      values[i] = values[j];
      values[j] = held;
    }
  }
}

/**
 * A random stream for a seed. Each list of keys (an animal's name, a replicate's number) gives an independent stream,
 * so results do not depend on how the work is split over threads.
 *
 * @example
 * createRandom(1, "F1").uniform() === createRandom(1, "F1").uniform(); // true
 */
export function createRandom(seed: number, ...keys: readonly (string | number)[]): Random {
  return new Xoshiro(JSON.stringify([checkNumber("seed", seed, { integer: true }), ...keys]));
}
