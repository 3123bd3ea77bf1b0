/** Running moments. Each batch is centred on its own mean and then merged (Pébay 2008), so that nothing cancels. */
export class Moments {
  count = 0;
  sum = 0;
  min = Infinity;
  max = -Infinity;
  /** The sums of squared and of cubed deviations. */
  squares = 0;
  cubes = 0;

  /** Adds the values from `start` up to `end` that are not missing. */
  add(values: Float64Array, start = 0, end: number = values.length): void {
    let count = 0;
    let sum = 0;
    let { min, max } = this;
    for (let i = start; i < end; i++) {
      const value = values[i];
      if (Number.isNaN(value)) continue;
      count++;
      sum += value;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    if (count === 0) return;
    const mean = sum / count;
    let squares = 0;
    let cubes = 0;
    for (let i = start; i < end; i++) {
      if (Number.isNaN(values[i])) continue;
      const deviation = values[i] - mean;
      squares += deviation * deviation;
      cubes += deviation * deviation * deviation;
    }
    const before = this.count;
    const total = before + count;
    const shift = before > 0 ? mean - this.sum / before : 0;
    this.cubes +=
      cubes +
      (shift * shift * shift * before * count * (before - count)) / (total * total) +
      (3 * shift * (before * squares - count * this.squares)) / total;
    this.squares += squares + (shift * shift * before * count) / total;
    this.count = total;
    this.sum += sum;
    this.min = min;
    this.max = max;
  }

  get mean(): number {
    return this.min === this.max ? this.min : this.sum / this.count;
  }

  /** Over n − 1, or over n for a whole population. */
  variance(isSample = true): number {
    const divisor = this.count - Number(isSample);
    return divisor < 1 ? Number.NaN : this.min === this.max ? 0 : this.squares / divisor;
  }
}
