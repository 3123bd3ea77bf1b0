import { checkCellCount } from "@spoor/core";
import { simdMemory } from "../simd/simd.js";

/** Hands out the array of a numbered slot. Its contents are arbitrary at first, and last until the tile is done. */
export type Scratch = (slot: number, length: number) => Float64Array;

// Tiles take their arrays from the SIMD memory as from a stack, since a user's function may start another operation.
let tile: object | null = null;
let used = 0;

/** Does the work of one tile, which must not wait. */
export function withinTile(work: () => void): void {
  const [outer, mark] = [tile, used];
  tile = {};
  try {
    work();
  } finally {
    [tile, used] = [outer, mark];
  }
}

/** Arrays that are used again for every tile: fresh ones would cost more in page faults than the arithmetic does. */
export function createScratch(): Scratch {
  const fast: { readonly tile: object; readonly values: Float64Array }[] = [];
  const plain: Float64Array[] = [];
  return (slot, length) => {
    if (fast[slot]?.tile === tile && fast[slot].values.length >= length) return fast[slot].values.subarray(0, length);
    const memory = tile && simdMemory();
    if (tile && memory && used + 8 * length <= memory.byteLength) {
      fast[slot] = { tile, values: new Float64Array(memory, used, length) };
      used += 64 * Math.ceil(length / 8);
      return fast[slot].values;
    }
    if (!(plain[slot]?.length >= length)) {
      checkCellCount({ width: length, height: 1 });
      plain[slot] = new Float64Array(length);
    }
    return plain[slot].subarray(0, length);
  };
}
