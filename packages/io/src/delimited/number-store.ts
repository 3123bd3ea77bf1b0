import type { NumericArray } from "@spoor/core";

const BLOCK = 131_072;

/** A full block, packed: one value if all are the same, or whole numbers in 16 bits with the lowest one for missing. */
type Block = number | Int16Array | Float64Array;

const GAP = -32_768;

type Resizable = ArrayBuffer & { readonly resizable?: boolean; resize(size: number): void };

/** Memory that `resize(0)` gives back at once. Waiting for the collector would hold a large table twice. */
function borrow(size: number): ArrayBuffer {
  return Reflect.construct(ArrayBuffer, size > 200_000 ? [size, { maxByteLength: size }] : [size]);
}

/** A growing list of numbers. It never copies what it holds to grow, and packs the blocks that are full. */
export class NumberStore {
  length = 0;
  /** Write the next values here, from `used`, and then call `advance`. There is room for a batch. */
  open = new Float64Array(512);
  used = 0;
  #blocks: { readonly values: Block; readonly length: number }[] = [];
  #low = 0;
  #high = 0;
  #isWhole = true;

  advance(count: number): void {
    this.used += count;
    this.length += count;
    if (this.used + 512 <= this.open.length) return;
    this.#seal();
    if (this.open.length < BLOCK) this.open = new Float64Array(this.open.length * 2);
  }

  #seal(): void {
    const { open, used } = this;
    let [low, high, gaps, isWhole] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0, true];
    for (let i = 0; i < used; i++) {
      const value = open[i];
      if (Number.isNaN(value)) gaps++;
      else if (value !== Math.floor(value)) isWhole = false;
      if (value < low) low = value;
      if (value > high) high = value;
    }
    this.#low = Math.min(this.#low, low);
    this.#high = Math.max(this.#high, high);
    this.#isWhole &&= isWhole && gaps === 0;
    let values: Block;
    if (gaps === used || (gaps === 0 && low === high)) values = open[0];
    else if (isWhole && low > GAP && high < -GAP) {
      for (let i = 0; gaps > 0 && i < used; i++) if (Number.isNaN(open[i])) open[i] = GAP;
      values = new Int16Array(borrow(2 * used));
    } else values = new Float64Array(borrow(8 * used));
    if (typeof values !== "number") values.set(open.subarray(0, used));
    this.#blocks.push({ values, length: used });
    this.used = 0;
  }

  /** Moves everything into one array of a type, and empties the store. */
  drain<A extends NumericArray>(Type: new (length: number) => A): A {
    this.#seal();
    const all = new Type(this.length);
    let at = 0;
    for (const { values, length } of this.#blocks.splice(0)) {
      if (typeof values === "number") all.fill(values, at, at + length);
      else {
        all.set(values, at);
        if (values instanceof Int16Array)
          for (let i = at; i < at + length; i++) if (all[i] === GAP) all[i] = Number.NaN;
        const buffer = values.buffer as Resizable;
        if (buffer.resizable) buffer.resize(0);
      }
      at += length;
    }
    return all;
  }

  /** As `drain`, into doubles. A long column of whole numbers without gaps gets the narrowest type that holds it. */
  drainNarrow(): NumericArray {
    this.#seal();
    if (!this.#isWhole || this.length < 1_000_000) return this.drain(Float64Array);
    if (this.#low >= -(2 ** 15) && this.#high < 2 ** 15) return this.drain(Int16Array);
    if (this.#low >= -(2 ** 31) && this.#high < 2 ** 31) return this.drain(Int32Array);
    return this.#low >= 0 && this.#high < 2 ** 32 ? this.drain(Uint32Array) : this.drain(Float64Array);
  }
}
