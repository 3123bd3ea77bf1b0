import type { Theme } from "../color/palettes.js";
import type { Box, Drawn, Shape } from "../scene/shapes.js";
import { fitText, textWidth } from "../scene/text.js";

/** A tick's place in pixels, and its label. */
export interface PlacedTick {
  readonly at: number;
  readonly label: string;
}

export const TICK_SIZE = 11;

export const widestLabel = (ticks: readonly { readonly label: string }[]): number =>
  ticks.reduce((widest, { label }) => Math.max(widest, textWidth(label, TICK_SIZE)), 0);

/** Every tick, or every second or third and so on, so that labels of this size stay apart. */
function thinned(ticks: readonly PlacedTick[], size: number): PlacedTick[] {
  const gap = ticks.length > 1 ? Math.abs(ticks[ticks.length - 1].at - ticks[0].at) / (ticks.length - 1) : Infinity;
  const every = Math.max(1, Math.ceil(size / gap));
  return ticks.filter((_, k) => k % every === 0);
}

/** Labels under a box. Names that do not fit side by side stand upright. */
export function bottomAxis(
  box: Box,
  ticks: readonly PlacedTick[],
  title: string,
  theme: Theme,
  areNames = false,
): Drawn {
  const base = box.y + box.height;
  const widest = widestLabel(ticks);
  const upright = areNames && (widest + 6) * ticks.length > box.width;
  const depth = upright ? Math.min(widest, 110) + 8 : 17;
  const shown = thinned(ticks, upright ? 12 : areNames ? 0 : widest * 0.85 + 6);
  const style = { type: "text", size: TICK_SIZE, color: theme.soft } as const;
  const shapes: Shape[] = [
    { type: "path", paths: shown.map(({ at }) => [at, base, at, base + 4]), stroke: theme.soft },
    ...shown.map(({ at, label }): Shape => {
      if (upright)
        return { ...style, text: fitText(label, TICK_SIZE, 110), x: at + 4, y: base + 8, anchor: "end", upright };
      const x = Math.min(at, box.x + box.width + 14 - textWidth(label, TICK_SIZE) / 2);
      return { ...style, text: label, x, y: base + 17, anchor: "middle" };
    }),
  ];
  if (!title) return { shapes, bottom: base + depth + 4 };
  const [text, x] = [fitText(title, 12, box.width + 30), box.x + box.width / 2];
  shapes.push({ type: "text", text, x, y: base + depth + 18, size: 12, color: theme.ink, anchor: "middle" });
  return { shapes, bottom: base + depth + 23 };
}

/** Labels left of a box, and the title at `left`. */
export function leftAxis(box: Box, ticks: readonly PlacedTick[], title: string, theme: Theme, left: number): Shape[] {
  const room = box.x - left - (title ? 22 : 6);
  const shapes = thinned(ticks, 12).map(({ at, label }): Shape => {
    const text = fitText(label, TICK_SIZE, room);
    return { type: "text", text, x: box.x - 7, y: at + 4, size: TICK_SIZE, color: theme.soft, anchor: "end" };
  });
  if (!title) return shapes;
  const size = textWidth(title, 12) > box.height + 30 ? 10 : 12;
  const [text, y] = [fitText(title, size, box.height + 40), box.y + box.height / 2];
  return [...shapes, { type: "text", text, x: left + 10, y, size, color: theme.ink, anchor: "middle", upright: true }];
}

export function gridLines(box: Box, x: readonly PlacedTick[], y: readonly PlacedTick[], theme: Theme): Shape {
  const paths = [
    ...x.map(({ at }) => [at, box.y, at, box.y + box.height]),
    ...y.map(({ at }) => [box.x, at, box.x + box.width, at]),
  ];
  return { type: "path", paths, stroke: theme.grid };
}
