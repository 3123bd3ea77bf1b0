import { cholesky, choleskyInverse, choleskySolve, SpoorError } from "@spoor/core";
import type { Expansion, Objective } from "./objective.js";

/** The optimum, in the objective's own scaled columns. */
export interface Optimum {
  readonly beta: Float64Array;
  readonly logLik: number;
  readonly covariance: Float64Array;
  /** For each column that was left out, the earlier ones that explain it. With none, it does not vary. */
  readonly aliased: ReadonlyMap<number, readonly number[]>;
  /** The columns whose coefficients grow without limit. */
  readonly separated: readonly number[];
}

/** The information with the rows and columns of `fixed` made those of the identity. Only its lower half is read. */
function without(information: Float64Array, p: number, isFixed: (j: number) => boolean): Float64Array {
  return information.map((entry, at) =>
    isFixed(Math.floor(at / p)) || isFixed(at % p) ? Number(at % (p + 1) === 0) : entry,
  );
}

function findAliased(information: Float64Array, p: number): Map<number, number[]> {
  const aliased = new Map<number, number[]>();
  const factor = new Float64Array(p * p);
  for (let j = 0; j < p; j++) {
    const own = information[j * p + j];
    let rest = own;
    for (let k = 0; k < j; k++) {
      let sum = aliased.has(k) ? 0 : information[j * p + k];
      for (let m = 0; m < k; m++) sum -= factor[j * p + m] * factor[k * p + m];
      factor[j * p + k] = sum / factor[k * p + k];
      rest -= factor[j * p + k] ** 2;
    }
    if (rest > 1e-10 * own) {
      factor[j * p + j] = Math.sqrt(rest);
      continue;
    }
    const weights = factor.slice(j * p, j * p + j);
    for (let k = j - 1; k >= 0; k--) {
      for (let m = k + 1; m < j; m++) weights[k] -= factor[m * p + k] * weights[m];
      weights[k] /= factor[k * p + k];
    }
    aliased.set(
      j,
      [...weights.keys()].filter((k) => Math.abs(weights[k]) > 1e-4),
    );
    factor.fill(0, j * p, j * p + j)[j * p + j] = 1;
  }
  return aliased;
}

/** Newton's method with step halving. Under separation the likelihood stops rising while the steps stay long. */
export function maximize(objective: Objective, repeats?: Float64Array): Optimum {
  const p = objective.size;
  let beta = objective.start;
  let at: Expansion = objective.expand(beta, repeats);
  const aliased = findAliased(at.information, p);
  const isFixed = (j: number): boolean => aliased.has(j);
  let last: Optimum | null = null;
  for (let iteration = 0; iteration < 100; iteration++) {
    const factor = cholesky(without(at.information, p, isFixed), p);
    if (!factor) break;
    const gradient = at.gradient.map((slope, j) => (isFixed(j) ? 0 : slope));
    const step = choleskySolve(factor, gradient);
    const rise = step.reduce((sum, move, j) => sum + move * gradient[j], 0);
    const longest = Math.max(...step.map(Math.abs));
    const separated = [...step.keys()].filter((j) => Math.abs(step[j]) > 1e-3 * Math.max(longest, 50));
    const reached = {
      beta: beta.map((value, j) => value + step[j]),
      logLik: at.logLik,
      covariance: choleskyInverse(factor),
      aliased,
      separated,
    };
    if (longest < 1e-7 || (rise < 1e-9 && separated.length > 0) || rise < 1e-14) return reached;
    last = rise < 1e-4 ? reached : null;
    let moved = false;
    for (let share = 1; share > 1e-9 && !moved; share /= 2) {
      const next = beta.map((value, j) => value + share * step[j]);
      const there = objective.expand(next, repeats);
      if (there.logLik >= at.logLik - 1e-12 * Math.abs(at.logLik)) [beta, at, moved] = [next, there, true];
    }
    if (!moved) break;
  }
  if (last && last.separated.length > 0) return last;
  throw new SpoorError("no-convergence", "The fit did not converge.", "Look for extreme values, or use fewer terms.");
}
