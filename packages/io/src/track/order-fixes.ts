import type { Notice } from "@spoor/core";

/** What decides the order of fixes, and which of two at one time stays. */
export interface FixKeys {
  readonly codes: Int32Array;
  readonly animals: number;
  readonly t?: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly dop?: ArrayLike<number>;
  /** 1 for the rows to leave out. */
  readonly isOut?: Uint8Array;
}

function byAnimal({ codes, animals, isOut }: FixKeys): { order: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(animals + 1);
  for (let row = 0; row < codes.length; row++) if (!isOut?.[row]) starts[codes[row] + 1]++;
  for (let code = 0; code < animals; code++) starts[code + 1] += starts[code];
  const next = starts.slice();
  const order = new Int32Array(starts[animals]);
  for (let row = 0; row < codes.length; row++) if (!isOut?.[row]) order[next[codes[row]]++] = row;
  return { order, starts };
}

/**
 * The rows to keep, by animal and time. Of an animal's fixes at one time, a located one wins over a failed one, then
 * the lowest DOP, then the first in the file.
 */
export function orderFixes(keys: FixKeys): { rows: Int32Array; notices: Notice[] } {
  const { t, x, y, dop } = keys;
  const { order, starts } = byAnimal(keys);
  if (!t) return { rows: order, notices: [] };
  const quality = (row: number): number =>
    Number.isNaN(x[row]) ? Number.POSITIVE_INFINITY : dop && dop[row] > 0 ? dop[row] : 1e300;
  let [kept, unsorted, repeats, conflicts] = [0, 0, 0, 0];
  for (let code = 0; code < keys.animals; code++) {
    const rows = order.subarray(starts[code], starts[code + 1]);
    let steps = 0;
    for (let i = 1; i < rows.length; i++) if (t[rows[i]] < t[rows[i - 1]]) steps++;
    if (steps > 0) rows.sort((a, b) => t[a] - t[b] || a - b);
    unsorted += steps;
    for (let i = 0; i < rows.length; ) {
      let [best, end] = [rows[i], i + 1];
      if (end < rows.length && t[rows[end]] === t[best]) {
        const places = new Set([`${x[best]} ${y[best]}`]);
        for (; end < rows.length && t[rows[end]] === t[best]; end++) {
          places.add(`${x[rows[end]]} ${y[rows[end]]}`);
          if (quality(rows[end]) < quality(best)) best = rows[end];
        }
        conflicts += places.size - 1;
        repeats += end - i - places.size;
      }
      order[kept++] = best;
      i = end;
    }
  }
  const rule = dop ? "the one with the lowest DOP, or else the first, was kept" : "the first in the file was kept";
  const notices = [
    { code: "unsorted-rows", message: `Rows that were out of time order were sorted: ${unsorted}.`, count: unsorted },
    {
      code: "repeated-rows",
      message: `Rows that repeat another's animal, time and place were dropped: ${repeats}.`,
      count: repeats,
    },
    {
      code: "conflicting-fixes",
      message: `Fixes at another's time but in another place were dropped: ${conflicts}. Of each set ${rule}.`,
      count: conflicts,
    },
  ];
  return { rows: order.subarray(0, kept), notices: notices.filter(({ count }) => count > 0) };
}

/** Moves times that came twice to their later moment, from the row at which an animal's clock is seen to go back. */
export function placeRepeatedTimes(
  keys: FixKeys & { readonly t: Float64Array },
  later: ReadonlyMap<number, number>,
): void {
  if (later.size === 0) return;
  const { t, x, y } = keys;
  const { order, starts } = byAnimal(keys);
  for (let code = 0; code < keys.animals; code++) {
    const rows = order.subarray(starts[code], starts[code + 1]);
    if (t[rows[0]] > t[rows[rows.length - 1]]) rows.reverse();
    for (let i = 1; i < rows.length; i++) {
      const [row, before] = [rows[i], rows[i - 1]];
      const second = later.get(row);
      if (second === undefined || !later.has(before) || t[before] < t[row] || t[before] > second) continue;
      const isCopy = t[before] === t[row] && x[before] === x[row] && y[before] === y[row];
      if (!isCopy) t[row] = second;
    }
  }
}
