const BUCKETS = 1 << 14;

/** A density's cells from the densest down, for questions of rank that need no full sort. */
export interface RankedCells {
  /** The value above which cells sum to a share, and how many cells those are (with a fraction of the last). */
  atShare(share: number): { threshold: number; cells: number };
  /** The value above which lie this many cells. */
  atCount(cells: number): number;
}

/** Cells go into buckets by the leading bits of their values, and only a bucket that is asked about is sorted. */
export function rankCells(values: Float64Array): RankedCells {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  // 256 buckets to an octave, from 2 down. A cell's probability is at most 1.
  const bucketOf = (cell: number): number => Math.min(BUCKETS - 1, (0x40000000 - words[2 * cell + 1]) >> 12);
  const counts = new Float64Array(BUCKETS);
  const masses = new Float64Array(BUCKETS);
  for (let cell = 0; cell < values.length; cell++) {
    if (!(values[cell] > 0)) continue;
    const bucket = bucketOf(cell);
    counts[bucket]++;
    masses[bucket] += values[cell];
  }
  const find = (target: number, byMass: boolean): { threshold: number; cells: number } => {
    let [bucket, cells, reached] = [0, 0, 0];
    const sizes = byMass ? masses : counts;
    for (; bucket < BUCKETS && reached + sizes[bucket] <= target; bucket++) {
      reached += sizes[bucket];
      cells += counts[bucket];
    }
    if (bucket === BUCKETS) return { threshold: Number.MIN_VALUE, cells };
    const members = new Float64Array(counts[bucket]);
    for (let cell = 0, k = 0; cell < values.length; cell++)
      if (bucketOf(cell) === bucket && values[cell] > 0) members[k++] = values[cell];
    members.sort().reverse();
    let k = 0;
    for (; k < members.length - 1 && reached + (byMass ? members[k] : 1) <= target; k++)
      reached += byMass ? members[k] : 1;
    return { threshold: members[k], cells: cells + k + (target - reached) / (byMass ? members[k] : 1) };
  };
  return { atShare: (share) => find(share, true), atCount: (cells) => find(cells, false).threshold };
}

/** The positive cells from the densest down, and the running sums of their values from 0. */
function descending(values: Float64Array): { order: Int32Array; sums: Float64Array } {
  const sorted = values.filter((value) => value > 0).sort();
  const n = sorted.length;
  const order = new Int32Array(n);
  const ties = new Int32Array(n);
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (!(value > 0)) continue;
    let low = 0;
    for (let high = n - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < value) low = middle + 1;
      else high = middle;
    }
    order[n - 1 - low - ties[low]++] = cell;
  }
  const sums = new Float64Array(n + 1);
  for (let rank = 0; rank < n; rank++) sums[rank + 1] = sums[rank] + sorted[n - 1 - rank];
  return { order, sums };
}

/** For each cell, the sum of itself and all denser cells. */
export function cumulativeShares(values: Float64Array): Float64Array {
  const { order, sums } = descending(values);
  const shares = new Float64Array(values.length).fill(1);
  for (let rank = 0; rank < order.length; rank++) shares[order[rank]] = Math.min(1, sums[rank + 1]);
  return shares;
}

/** The density whose every contour has the area of the given one's over a factor (Fleming and Calabrese 2017). */
export function shrinkContours(values: Float64Array, factor: number): Float64Array {
  const { order, sums } = descending(values);
  const n = order.length;
  const sumAt = (rank: number): number =>
    rank >= n ? sums[n] : sums[Math.floor(rank)] + (rank % 1) * values[order[Math.floor(rank)]];
  const total = sumAt(n * factor);
  const shrunk = new Float64Array(values.length);
  for (let rank = 0; rank < n; rank++)
    shrunk[order[rank]] = Math.max(0, sumAt((rank + 1) * factor) - sumAt(rank * factor)) / total;
  return shrunk;
}
