import { checkCellCount } from "@spoor/core";

/** Hands out the array of a numbered slot, with whatever it last held. */
export type Scratch = (slot: number, length: number) => Float64Array;

/** Arrays that are used again for every tile: fresh ones would cost more in page faults than the arithmetic does. */
export function createScratch(): Scratch {
  const slots: Float64Array[] = [];
  return (slot, length) => {
    if (!(slots[slot]?.length >= length)) {
      checkCellCount({ width: length, height: 1 });
      slots[slot] = new Float64Array(length);
    }
    return slots[slot].subarray(0, length);
  };
}
