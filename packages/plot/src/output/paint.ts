import { channels } from "../color/palettes.js";
import type { Box, PathShape, Pixels, Shape, TextShape } from "../scene/shapes.js";
import { coverRings, coverSegment, type Mask } from "./coverage.js";

/** The lengths of a dash and of the gap after it, in CSS pixels. */
export const DASH = [5, 4] as const;

interface Canvas {
  readonly rgba: Uint8ClampedArray;
  readonly mask: Mask;
  readonly area: Box;
  readonly scale: number;
  readonly outline: (text: TextShape) => readonly PathShape[];
}

function blend(rgba: Uint8ClampedArray, at: number, color: ArrayLike<number>, from: number, alpha: number): void {
  const total = alpha + (rgba[at + 3] / 255) * (1 - alpha);
  for (let c = 0; c < 3; c++) rgba[at + c] += ((color[from + c] - rgba[at + c]) * alpha) / total;
  rgba[at + 3] = total * 255;
}

/** The pixels of a box: the first column and row, and those after the last. */
function pixelBounds({ area, scale, mask }: Canvas, box: Box): number[] {
  const column = (x: number): number => Math.max(0, Math.min(mask.width, Math.round((x - area.x) * scale)));
  const row = (y: number): number => Math.max(0, Math.min(mask.height, Math.round((y - area.y) * scale)));
  return [column(box.x), row(box.y), column(box.x + box.width), row(box.y + box.height)];
}

/** Lays a colour through the mask, and clears the mask. */
function flush({ mask, rgba }: Canvas, color: string, opacity: number, [left, top, right, bottom]: number[]): void {
  const rgb = channels(color);
  for (let row = mask.top; row <= mask.bottom; row++) {
    for (let column = mask.left; column <= mask.right; column++) {
      const at = row * mask.width + column;
      if (mask.cover[at] > 0 && row >= top && row < bottom && column >= left && column < right && rgb[3] > 0)
        blend(rgba, 4 * at, rgb, 0, (Math.min(1, mask.cover[at]) * opacity * rgb[3]) / 255);
      mask.cover[at] = 0;
    }
  }
  Object.assign(mask, { left: mask.width, right: -1, top: mask.height, bottom: -1 });
}

function coverDashes({ mask, scale }: Canvas, path: readonly number[], width: number): void {
  const [dash, period] = [DASH[0] * scale, (DASH[0] + DASH[1]) * scale];
  for (let i = 2, phase = 0; i < path.length; i += 2) {
    const [x, y, dx, dy] = [path[i - 2], path[i - 1], path[i] - path[i - 2], path[i + 1] - path[i - 1]];
    const length = Math.hypot(dx, dy);
    for (let start = -phase; start < Math.min(length, 1e6); start += period) {
      const [a, b] = [Math.max(0, start) / length, Math.min(length, start + dash) / length];
      if (a < b) coverSegment(mask, x + a * dx, y + a * dy, x + b * dx, y + b * dy, width);
    }
    phase = (phase + length) % period;
  }
}

function paintPath(canvas: Canvas, shape: PathShape, clip: number[]): void {
  const { area, scale, mask } = canvas;
  const paths = shape.paths.map((path) => path.map((value, i) => (value - (i % 2 ? area.y : area.x)) * scale));
  if (shape.fill) {
    coverRings(mask, paths);
    flush(canvas, shape.fill, shape.opacity ?? 1, clip);
  }
  if (!shape.stroke) return;
  const width = (shape.width ?? 1) * scale;
  for (const path of paths) {
    if (path.length === 2) coverSegment(mask, path[0], path[1], path[0], path[1], width);
    else if (shape.dashed) coverDashes(canvas, path, width);
    else
      for (let i = 2; i < path.length; i += 2)
        coverSegment(mask, path[i - 2], path[i - 1], path[i], path[i + 1], width);
  }
  flush(canvas, shape.stroke, shape.opacity ?? 1, clip);
}

function paintImage(canvas: Canvas, box: Box, { width, height, rgba }: Pixels, clip: number[]): void {
  const { area, scale } = canvas;
  const [left, top, right, bottom] = pixelBounds(canvas, box);
  const index = (share: number, count: number): number => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  for (let row = Math.max(top, clip[1]); row < Math.min(bottom, clip[3]); row++) {
    const line = index((area.y + (row + 0.5) / scale - box.y) / box.height, height) * width;
    for (let column = Math.max(left, clip[0]); column < Math.min(right, clip[2]); column++) {
      const from = 4 * (line + index((area.x + (column + 0.5) / scale - box.x) / box.width, width));
      if (rgba[from + 3] > 0)
        blend(canvas.rgba, 4 * (row * canvas.mask.width + column), rgba, from, rgba[from + 3] / 255);
    }
  }
}

function paintAll(canvas: Canvas, shapes: readonly Shape[], clip: number[]): void {
  for (const shape of shapes) {
    if (shape.type === "path") paintPath(canvas, shape, clip);
    else if (shape.type === "text") paintAll(canvas, canvas.outline(shape), clip);
    else if (shape.type === "image") paintImage(canvas, shape.box, shape.pixels, clip);
    else paintAll(canvas, shape.shapes, pixelBounds(canvas, shape.box));
  }
}

/** Paints an area of a scene at `scale` pixels per CSS pixel. `outline` turns text into paths. */
export function paint(shapes: readonly Shape[], area: Box, scale: number, outline: Canvas["outline"]): Pixels {
  const [width, height] = [Math.round(area.width * scale), Math.round(area.height * scale)];
  const rgba = new Uint8ClampedArray(4 * width * height);
  const mask = {
    width,
    height,
    cover: new Float32Array(width * height),
    left: width,
    right: -1,
    top: height,
    bottom: -1,
  };
  paintAll({ rgba, mask, area, scale, outline }, shapes, [0, 0, width, height]);
  return { width, height, rgba };
}
