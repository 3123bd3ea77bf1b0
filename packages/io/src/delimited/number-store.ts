import type { NumericArray } from "@spoor/core";

const BLOCK = 32_768;

/** A full block, packed: one value if all are the same, or whole numbers in 16 bits with the lowest one for missing. */
type Block = number | Int16Array | Float64Array;

const GAP = -32_768;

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
      values = new Int16Array(used);
      for (let i = 0; i < used; i++) values[i] = Number.isNaN(open[i]) ? GAP : open[i];
    } else values = open.slice(0, used);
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
      else if (values instanceof Float64Array) all.set(values, at);
      else for (let i = 0; i < length; i++) all[at + i] = values[i] === GAP ? Number.NaN : values[i];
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
