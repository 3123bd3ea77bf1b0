import { bottomAxis } from "../chart/axes.js";
import { linearTicks, timeTicks } from "../chart/ticks.js";
import type { ColorKey, RampKey } from "../color/keys.js";
import { channels, type Theme } from "../color/palettes.js";
import { boxRing, type Drawn, type Shape, type Slot } from "../scene/shapes.js";
import { fitText, formatNumber, textWidth } from "../scene/text.js";

const MAX_ENTRIES = 24;

function drawRamp({ title, low, high, colors, isTime }: RampKey, slot: Slot, theme: Theme): Drawn {
  const width = Math.min(300, slot.width - 40);
  const box = { x: Math.round(slot.x + (slot.width - width) / 2), y: Math.round(slot.y + 8), width, height: 10 };
  const ticks =
    high > low
      ? (isTime ? timeTicks : linearTicks)(low, high, width / 70).map(({ value, label }) => ({
          at: box.x + (width * (value - low)) / (high - low),
          label,
        }))
      : [{ at: box.x + width / 2, label: formatNumber(low, 4) }];
  const axis = bottomAxis(box, ticks, title, theme);
  const pixels = { width: colors.length, height: 1, rgba: Uint8ClampedArray.from(colors.flatMap(channels)) };
  const outline: Shape = { type: "path", paths: [boxRing(box)], stroke: theme.grid };
  return { shapes: [{ type: "image", box, pixels }, outline, ...axis.shapes], bottom: axis.bottom };
}

function drawClasses({ title, entries }: Extract<ColorKey, { type: "classes" }>, slot: Slot, theme: Theme): Drawn {
  const repeats = new Set(entries.map(({ color }) => color)).size < entries.length;
  const items: { label: string; color?: string }[] = [
    ...(title ? [{ label: `${title}:` }] : []),
    ...entries.slice(0, MAX_ENTRIES),
    ...(entries.length > MAX_ENTRIES ? [{ label: `and ${entries.length - MAX_ENTRIES} more` }] : []),
    ...(repeats ? [{ label: "(colours repeat)" }] : []),
  ];
  const rows = [{ width: 0, items: [] as { text: string; color?: string; offset: number }[] }];
  for (const { label, color } of items) {
    const text = fitText(label, 12, slot.width - 36);
    const width = textWidth(text, 12) + (color ? 32 : 10);
    if (rows[rows.length - 1].width + width > slot.width) rows.push({ width: 0, items: [] });
    const row = rows[rows.length - 1];
    row.items.push({ text, color, offset: row.width });
    row.width += width;
  }
  const shapes = rows.flatMap((row, line) =>
    row.items.flatMap(({ text, color, offset }): Shape[] => {
      const [x, y] = [slot.x + (slot.width - row.width) / 2 + 8 + offset, slot.y + 18 + line * 19];
      if (!color) return [{ type: "text", text, x, y, size: 12, color: theme.soft }];
      const paths = [boxRing({ x, y: y - 10, width: 11, height: 11 })];
      return [
        { type: "path", paths, fill: color, stroke: theme.grid },
        { type: "text", text, x: x + 16, y, size: 12, color: theme.ink },
      ];
    }),
  );
  return { shapes, bottom: slot.y + 5 + rows.length * 19 };
}

/** Keys without repeats. Lists of classes with one title become one. */
function mergeKeys(keys: readonly ColorKey[]): ColorKey[] {
  const merged = new Map<string, ColorKey>();
  for (const key of keys) {
    if (key.type === "ramp") merged.set(JSON.stringify(key), key);
    else if (key.entries.length > 0) {
      const before = merged.get(key.title);
      const entries = [...(before?.type === "classes" ? before.entries : []), ...key.entries];
      merged.set(key.title, { ...key, entries: [...new Map(entries.map((e) => [e.color + e.label, e])).values()] });
    }
  }
  return [...merged.values()];
}

/** Legends, one under the other. */
export function drawLegends(keys: readonly ColorKey[], slot: Slot, theme: Theme): Drawn {
  const shapes: Shape[] = [];
  let y = slot.y;
  for (const key of mergeKeys(keys)) {
    const drawn = key.type === "ramp" ? drawRamp(key, { ...slot, y }, theme) : drawClasses(key, { ...slot, y }, theme);
    shapes.push(...drawn.shapes);
    y = drawn.bottom;
  }
  return { shapes, bottom: y };
}
