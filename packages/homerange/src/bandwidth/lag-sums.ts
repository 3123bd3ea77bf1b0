/**
 * Sums over all pairs of fixes of a function of their lag, without forming the pairs. The function is taken as linear
 * between knots, which makes it a sum of triangles, and a triangle's sum is a second difference of running sums.
 */
export interface LagSums {
  /** Lags in seconds, from 0. */
  readonly knots: Float64Array;
  /** For each fix, the weighted sum over all fixes of the function with these values at the knots. */
  apply(values: Float64Array, weights: Float64Array): Float64Array;
  /** The weight that falls on each knot when all pairs are summed. */
  knotWeights(weights: Float64Array): Float64Array;
}

/** `seconds` rise strictly. The function is constant beyond `longest`, and knots are `ratio` apart. */
export function createLagSums(seconds: Float64Array, longest: number, ratio: number): LagSums {
  const n = seconds.length;
  const lags = [
    0,
    seconds.reduce((least, time, i) => (i > 0 ? Math.min(least, time - seconds[i - 1]) : least), Infinity),
  ];
  while (lags[lags.length - 1] < Math.min(longest, seconds[n - 1] - seconds[0]))
    lags.push(lags[lags.length - 1] * ratio);
  const knots = Float64Array.from(lags);
  const [mass, moment] = [new Float64Array(n + 1), new Float64Array(n + 1)];
  const load = (weights: Float64Array): void => {
    for (let i = 0; i < n; i++) {
      mass[i + 1] = mass[i] + weights[i];
      moment[i + 1] = moment[i] + weights[i] * seconds[i];
    }
  };
  /** Adds factor · Σⱼ wⱼ · max(0, reach − |tᵢ − tⱼ|) to each fix. */
  const addTriangle = (reach: number, factor: number, out: Float64Array): void => {
    for (let i = 0, from = 0, to = 0; i < n; i++) {
      const time = seconds[i];
      while (seconds[from] <= time - reach) from++;
      while (to < n && seconds[to] < time + reach) to++;
      const before = (reach - time) * (mass[i] - mass[from]) + (moment[i] - moment[from]);
      out[i] += factor * (before + (reach + time) * (mass[to] - mass[i]) - (moment[to] - moment[i]));
    }
  };
  const last = knots.length - 1;
  return {
    knots,
    apply(values, weights) {
      load(weights);
      const slope = (k: number): number => (k < last ? (values[k + 1] - values[k]) / (knots[k + 1] - knots[k]) : 0);
      const out = new Float64Array(n).fill(values[last] * mass[n]);
      for (let k = 1; k <= last; k++) addTriangle(knots[k], slope(k) - slope(k - 1), out);
      return out;
    },
    knotWeights(weights) {
      load(weights);
      const each = new Float64Array(n);
      const triangles = knots.map((reach, k) => {
        if (k > 0) addTriangle(reach, 1, each.fill(0));
        return each.reduce((sum, value, i) => sum + value * weights[i], 0);
      });
      const within = (k: number): number =>
        k < 0 ? 0 : k === last ? mass[n] ** 2 : (triangles[k + 1] - triangles[k]) / (knots[k + 1] - knots[k]);
      return knots.map((_, k) => within(k) - within(k - 1));
    },
  };
}
