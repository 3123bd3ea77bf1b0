/** A sorted copy of the values that are not NaN. */
export function sortedValues(values: ArrayLike<number>): Float64Array {
  const sorted = new Float64Array(values).sort();
  let count = sorted.length;
  while (count > 0 && Number.isNaN(sorted[count - 1])) count--;
  return sorted.subarray(0, count);
}

/** A quantile of sorted values, interpolated as R does by default (type 7 of Hyndman and Fan 1996). */
export function sortedQuantile(sorted: ArrayLike<number>, probability: number): number {
  if (sorted.length === 0) return Number.NaN;
  const position = (sorted.length - 1) * probability;
  const low = sorted[Math.floor(position)];
  const high = sorted[Math.ceil(position)];
  return low === high ? low : low + (position - Math.floor(position)) * (high - low);
}

/** A type 7 quantile of the values that are not NaN. For several, use `sortedValues` and `sortedQuantile`. */
export function quantile(values: ArrayLike<number>, probability: number): number {
  return sortedQuantile(sortedValues(values), probability);
}
