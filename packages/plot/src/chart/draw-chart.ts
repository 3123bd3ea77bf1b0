import type { ChartPanel, Mark } from "@spoor/core";
import type { ColorKey, Palette } from "../color/keys.js";
import type { Drawn, Shape, Slot } from "../scene/shapes.js";
import { bottomAxis, gridLines, leftAxis, widestLabel } from "./axes.js";
import { drawMark, markValues, type Placement } from "./marks.js";
import { fitScale } from "./scale.js";

/** A panel's shapes, and the keys to its colours. */
export interface DrawnPanel extends Drawn {
  readonly keys: readonly ColorKey[];
}

function markColor(mark: Mark, panel: ChartPanel, { theme, colorOf }: Palette): string {
  if (mark.series !== undefined) return colorOf(mark.series);
  if (mark.type === "rule" || panel.marks.some(({ series }) => series !== undefined)) return theme.soft;
  return mark.type === "line" && panel.marks.some(({ type }) => type === "bars") ? theme.ink : theme.series[0];
}

export function drawChart(panel: ChartPanel, slot: Slot, palette: Palette): DrawnPanel {
  const { theme } = palette;
  const { marks } = panel;
  const x = fitScale(
    panel.x,
    marks.flatMap((mark) => markValues(mark, "x")),
  );
  const y = fitScale(
    panel.y,
    marks.flatMap((mark) => markValues(mark, "y")),
    marks.some(({ type }) => type === "bars"),
  );
  const rows = panel.y.categories?.length;
  const height = rows
    ? Math.max(70, Math.min(rows * 26, 900))
    : Math.min(panel.x.scale === "time" ? 190 : 320, Math.max(110, slot.width * 0.58));
  const yTicks = y.ticks(Math.max(2, height / 55));
  const margin = Math.min(slot.width * 0.42, Math.max(28, widestLabel(yTicks) + 1) + (y.title ? 24 : 8));
  const box = { x: slot.x + margin, y: slot.y + 6, width: slot.width - margin - 8, height };
  const [right, bottom] = [box.x + box.width, box.y + height];
  const toY = (value: number): number => bottom - y.share(value) * height;
  const to: Placement = {
    x: (value) => box.x + x.share(value) * box.width,
    y: toY,
    baseline: toY(Math.max(0, y.low)),
    left: box.x,
    right,
    top: box.y,
    bottom,
  };
  const across = x.ticks(Math.max(2, box.width / 85)).map(({ value, label }) => ({ at: to.x(value), label }));
  const up = yTicks.map(({ value, label }) => ({ at: to.y(value), label }));
  const axis = bottomAxis(box, across, x.title, theme, panel.x.categories !== undefined);
  const shapes: Shape[] = [
    gridLines(box, panel.x.categories ? [] : across, up, theme),
    { type: "path", paths: [[box.x, bottom, right, bottom]], stroke: theme.soft },
    {
      type: "clip",
      // Dots on the edge stay whole.
      box: { x: box.x - 3, y: box.y - 3, width: box.width + 6, height: height + 6 },
      shapes: marks.flatMap((mark) => drawMark(mark, to, markColor(mark, panel, palette))),
    },
    ...axis.shapes,
    ...leftAxis(box, up, y.title, theme, slot.x),
  ];
  const names = new Set(marks.flatMap(({ series }) => series ?? []));
  const entries = [...names].map((label) => ({ label, color: palette.colorOf(label) }));
  return { shapes, bottom: axis.bottom, keys: [{ type: "classes", title: "", entries }] };
}
