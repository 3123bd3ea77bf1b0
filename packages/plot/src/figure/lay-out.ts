import { checkChoice, checkNumber, type Figure, SpoorError } from "@spoor/core";
import { type DrawnPanel, drawChart } from "../chart/draw-chart.js";
import { drawSurface } from "../chart/draw-surface.js";
import { type ColorKey, createPalette, type Palette } from "../color/keys.js";
import { THEMES } from "../color/palettes.js";
import { drawMap } from "../map/draw-map.js";
import { type Drawn, filledBox, type Scene, type Shape, type Slot } from "../scene/shapes.js";
import { wrapText } from "../scene/text.js";
import { drawLegends } from "./legend.js";

/** Options of `renderSvg`. */
export interface RenderOptions {
  /** In CSS pixels, from 240 to 4000: 720 by default. The height follows from the panels. */
  readonly width?: number;
  /** "light" by default. */
  readonly theme?: "light" | "dark";
  /** False leaves the figure's title out of the picture, as under a caption. */
  readonly showTitle?: boolean;
}

const MARGIN = 12;
const GAP = 16;

function heading(title: string | undefined, size: number, slot: Slot, color: string): Drawn {
  const lines = title ? wrapText(title, size * 1.07, slot.width) : [];
  const shapes = lines.map(
    (text, k): Shape => ({ type: "text", text, x: slot.x, y: slot.y + size + k * size * 1.3, size, color, bold: true }),
  );
  return { shapes, bottom: slot.y + (title ? lines.length * size * 1.3 + size / 3 : 0) };
}

function drawPanel(panel: Figure["panels"][number], slot: Slot, palette: Palette): DrawnPanel {
  if (panel.type === "map") return drawMap(panel, slot, palette);
  return panel.type === "surface" ? drawSurface(panel, slot, palette) : drawChart(panel, slot, palette);
}

function columnCount({ panels, columns }: Figure, width: number): number {
  if (columns !== undefined)
    return checkNumber("columns", columns, { min: 1, max: Math.floor(width / 100), integer: true });
  const isTimeSeries = panels.every((panel) => panel.type === "chart" && panel.x.scale === "time");
  if (isTimeSeries && panels.length <= 3) return 1;
  if (panels.length === 3 && width >= 680) return 3;
  return Math.max(1, Math.min(panels.length === 4 ? 2 : panels.length, Math.floor(width / 290)));
}

/** Places a figure's panels in rows. A ramp goes under its panel, and the named colours under them all. */
export function layOut(figure: Figure, options: RenderOptions): Scene {
  if (figure?.kind !== "figure") {
    const cause = `A ${figure?.kind ?? typeof figure} cannot be drawn as it is.`;
    throw new SpoorError("invalid-input", cause, "Give a figure, such as one from makeFigure.");
  }
  const asked = checkNumber("width", options.width ?? 720, { min: 240, max: 4000 });
  const width = Math.round(Math.max(asked, Math.min(4000, (figure.columns ?? 0) * 150)));
  const theme = THEMES[checkChoice("theme", options.theme ?? "light", ["light", "dark"])];
  const palette = createPalette(theme);
  const page = { x: MARGIN, y: MARGIN, width: width - 2 * MARGIN };
  const columns = columnCount(figure, width);
  const panelWidth = (page.width - GAP * (columns - 1)) / columns;
  const parts = [heading(options.showTitle === false ? "" : figure.title, 16, page, theme.ink)];
  const shared: ColorKey[] = [];
  const bottom = (): number => parts.reduce((lowest, part) => Math.max(lowest, part.bottom), 0);
  let top = bottom();
  for (const [k, panel] of figure.panels.entries()) {
    if (k > 0 && k % columns === 0) top = bottom() + GAP;
    const slot = { x: MARGIN + (k % columns) * (panelWidth + GAP), y: top, width: panelWidth };
    const title = heading(panel.title, 13, slot, theme.ink);
    const drawn = drawPanel(panel, { ...slot, y: title.bottom }, palette);
    const ramps = drawn.keys.filter(({ type }) => type === "ramp");
    shared.push(...drawn.keys.filter(({ type }) => type === "classes"));
    parts.push(title, drawn, drawLegends(ramps, { ...slot, y: drawn.bottom }, theme));
  }
  parts.push(drawLegends(shared, { ...page, y: bottom() }, theme));
  const height = Math.ceil(bottom() + MARGIN);
  const paper = filledBox({ x: 0, y: 0, width, height }, theme.paper);
  return { title: figure.title, width, height, shapes: [paper, ...parts.flatMap(({ shapes }) => shapes)] };
}
