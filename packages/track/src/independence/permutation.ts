import {
  type BurstRun,
  checkChoice,
  checkNumber,
  checkpoint,
  createRandom,
  type ProgressOptions,
  SpoorError,
} from "@spoor/core";

/** The side on which a statistic counts against the null hypothesis. */
export type Alternative = "two-sided" | "less" | "greater";

/** The options of every permutation test. */
export interface PermutationOptions extends ProgressOptions {
  /** 999 by default. */
  readonly replicates?: number;
  readonly seed?: number;
}

export const replicatesOf = (options: PermutationOptions): number =>
  checkNumber("replicates", options.replicates ?? 999, { min: 1, max: 1e6, integer: true });

export const alternativeOf = (alternative: Alternative): Alternative =>
  checkChoice("alternative", alternative, ["two-sided", "less", "greater"]);

/** The share of each tail that an envelope leaves out. */
export const tailOf = (options: { readonly confidence?: number }): number =>
  (1 - checkNumber("confidence", options.confidence ?? 0.95, { above: 0, below: 1 })) / 2;

/** A Monte Carlo p-value that counts the observed value, and ties, among the extreme ones (Phipson and Smyth 2010). */
export function permutationP(observed: number, simulated: Float64Array, alternative: Alternative): number {
  const slack = 1e-12 * Math.abs(observed);
  const share = (isExtreme: (value: number) => boolean): number =>
    simulated.reduce((count, value) => count + Number(isExtreme(value)), 1) / (simulated.length + 1);
  const less = share((value) => value <= observed + slack);
  const greater = share((value) => value >= observed - slack);
  return alternative === "two-sided" ? Math.min(1, 2 * Math.min(less, greater)) : { less, greater }[alternative];
}

/**
 * Calls `visit` with each of many shuffles of the numbers below `count`. Each burst has its own random stream, so a
 * result does not depend on which other animals are analysed.
 */
export function forEachShuffle(
  run: BurstRun,
  count: number,
  options: PermutationOptions,
  visit: (order: Int32Array, replicate: number) => void,
): void {
  const random = createRandom(options.seed ?? 1, "permutation", run.id, run.burst);
  const order = Int32Array.from({ length: count }, (_, i) => i);
  const { signal } = options;
  for (let replicate = 0, replicates = replicatesOf(options); replicate < replicates; replicate++) {
    checkpoint({ signal }, 0, 1);
    random.shuffle(order);
    visit(order, replicate);
  }
}

/** Throws `too-few-fixes` if a burst has fewer than `least` of something. */
export function requireCount(count: number, least: number, what: string): void {
  if (count < least)
    throw new SpoorError("too-few-fixes", `There are ${count} ${what}.`, `It takes at least ${least}.`);
}

/** The positions of the values that are not missing. */
export function presentPositions(values: Float64Array): Int32Array {
  return Int32Array.from(values.keys()).filter((i) => !Number.isNaN(values[i]));
}
