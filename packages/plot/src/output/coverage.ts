/** How much of each pixel a shape covers, from 0 to 1, and the rectangle of pixels that it has touched. */
export interface Mask {
  readonly width: number;
  readonly height: number;
  readonly cover: Float32Array;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

function touch(mask: Mask, row: number, left: number, right: number): void {
  if (row < mask.top) mask.top = row;
  if (row > mask.bottom) mask.bottom = row;
  if (left < mask.left) mask.left = left;
  if (right > mask.right) mask.right = right;
}

/** A line with round ends. A pixel's cover falls with its distance from the line. */
export function coverSegment(mask: Mask, x1: number, y1: number, x2: number, y2: number, width: number): void {
  const reach = Math.max(1, width) / 2 + 0.5;
  const strength = Math.min(1, width);
  const dx = x2 - x1;
  const dy = y2 - y1;
  const inverse = 1 / (dx * dx + dy * dy || 1);
  const last = Math.min(mask.height - 1, Math.floor(Math.max(y1, y2) + reach));
  for (let row = Math.max(0, Math.floor(Math.min(y1, y2) - reach)); row <= last; row++) {
    const v = row + 0.5 - y1;
    const from = dy === 0 ? 0 : dx * Math.max(0, Math.min(1, (v - reach) / dy));
    const to = dy === 0 ? dx : dx * Math.max(0, Math.min(1, (v + reach) / dy));
    const left = Math.max(0, Math.floor(x1 + Math.min(from, to) - reach));
    const right = Math.min(mask.width - 1, Math.floor(x1 + Math.max(from, to) + reach));
    if (left <= right) touch(mask, row, left, right);
    for (let column = left; column <= right; column++) {
      const at = row * mask.width + column;
      if (mask.cover[at] >= strength) continue;
      const u = column + 0.5 - x1;
      const along = Math.max(0, Math.min(1, (u * dx + v * dy) * inverse));
      const cover = strength * Math.min(1, reach - Math.sqrt((u - along * dx) ** 2 + (v - along * dy) ** 2));
      if (cover > mask.cover[at]) mask.cover[at] = cover;
    }
  }
}

const SCANS = 4;

/** The inside of rings by the even-odd rule: four scan lines per pixel, each exact along its length. */
export function coverRings(mask: Mask, rings: readonly (readonly number[])[]): void {
  const crossings = new Map<number, number[]>();
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i += 2) {
      const [x1, y1, x2, y2] = [ring[i], ring[i + 1], ring[(i + 2) % ring.length], ring[(i + 3) % ring.length]];
      const end = Math.min(mask.height * SCANS, Math.ceil(Math.max(y1, y2) * SCANS - 0.5));
      for (let scan = Math.max(0, Math.ceil(Math.min(y1, y2) * SCANS - 0.5)); scan < end; scan++) {
        if (!crossings.has(scan)) crossings.set(scan, []);
        crossings.get(scan)?.push(x1 + (((scan + 0.5) / SCANS - y1) * (x2 - x1)) / (y2 - y1));
      }
    }
  }
  for (const [scan, xs] of crossings) {
    const row = Math.floor(scan / SCANS);
    xs.sort((a, b) => a - b);
    for (let k = 0; k + 1 < xs.length; k += 2) {
      const [from, to] = [Math.max(0, xs[k]), Math.min(mask.width, xs[k + 1])];
      if (from >= to) continue;
      touch(mask, row, Math.floor(from), Math.ceil(to) - 1);
      for (let column = Math.floor(from); column < to; column++)
        mask.cover[row * mask.width + column] += (Math.min(to, column + 1) - Math.max(from, column)) / SCANS;
    }
  }
}
