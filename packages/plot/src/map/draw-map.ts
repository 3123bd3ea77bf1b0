import type { Crs, MapPanel } from "@spoor/core";
import { bottomAxis, gridLines, leftAxis, widestLabel } from "../chart/axes.js";
import type { DrawnPanel } from "../chart/draw-chart.js";
import { linearTicks, type Tick } from "../chart/ticks.js";
import type { Palette } from "../color/keys.js";
import { colorLayers } from "../color/layer-colors.js";
import { boxRing, filledBox, type Shape, type Slot } from "../scene/shapes.js";
import { formatNumber } from "../scene/text.js";
import { drawFeatures } from "./draw-features.js";
import { drawRaster } from "./draw-raster.js";
import { drawTrack } from "./draw-track.js";
import { fitFrame, mapContent } from "./frame.js";
import { scaleBar } from "./scale-bar.js";

function degreeTicks(low: number, high: number, count: number, sides: "WE" | "SN"): Tick[] {
  return linearTicks(low, high, count)
    .filter(({ value }) => sides === "WE" || Math.abs(value) <= 90)
    .map(({ value }) => {
      const angle = value > 180 ? value - 360 : value < -180 ? value + 360 : value;
      return { value, label: `${formatNumber(Math.abs(angle))}°${angle % 180 === 0 ? "" : sides[angle < 0 ? 0 : 1]}` };
    });
}

function axisUnit(crs: Crs | null, span: number): { size: number; name: string } {
  const metres = crs?.metresPerUnit ?? 1;
  if (metres !== 1) return { size: 1, name: Math.abs(metres - 0.3048) < 1e-4 ? "ft" : "map units" };
  return span > 1500 ? { size: 1000, name: "km" } : { size: 1, name: "m" };
}

export function drawMap(panel: MapPanel, slot: Slot, palette: Palette): DrawnPanel {
  const { theme } = palette;
  const content = mapContent(panel);
  const { crs, extent, placed } = content;
  const unit = axisUnit(crs, Math.max(extent.xmax - extent.xmin, extent.ymax - extent.ymin));
  const ticks = (low: number, high: number, count: number, sides: "WE" | "SN"): Tick[] =>
    crs?.isLonLat ? degreeTicks(low, high, count, sides) : linearTicks(low, high, count, unit.size);
  const [xTitle, yTitle] = crs?.isLonLat
    ? ["", ""]
    : (crs ? ["Easting", "Northing"] : ["x", "y"]).map((name) => `${name} (${unit.name})`);

  const margin = widestLabel(ticks(extent.ymin, extent.ymax, 8, "SN")) + (yTitle ? 26 : 10);
  const room = slot.width - margin - 8;
  const shape = (extent.ymax - extent.ymin) / ((extent.xmax - extent.xmin) * content.squeeze);
  const height = Math.round(Math.max(room * 0.3, Math.min(room * shape, room * 1.2, Math.max(480, room * 0.75))));
  // Tracks get the whole width. A raster alone, or a chosen extent, keeps its own shape.
  const keepsShape = panel.extent || panel.layers.every((layer) => "raster" in layer);
  const width = Math.round(keepsShape ? Math.max(room * 0.4, Math.min(room, height / shape)) : room);
  const left = slot.x + (room - width) / 2;
  const box = { x: Math.round(left + margin), y: Math.round(slot.y + 4), width, height };
  const frame = fitFrame(content, box);
  const { xmin, xmax, ymin, ymax } = frame.extent;
  const across = ticks(xmin, xmax, Math.max(2, width / 110), "WE").map(({ value, label }) => ({
    at: frame.x(value),
    label,
  }));
  const up = ticks(ymin, ymax, Math.max(2, height / 100), "SN").map(({ value, label }) => ({
    at: frame.y(value),
    label,
  }));

  const colors = colorLayers(panel.layers, palette);
  const layers = panel.layers.flatMap((layer, k): Shape[] => {
    const { points, geometries = [] } = placed[k];
    if ("raster" in layer) return drawRaster(layer.raster.grid, colors[k], frame);
    if (layer.type === "features") return drawFeatures(layer, geometries, colors[k], frame, theme);
    return points ? drawTrack(layer, points, colors[k], frame) : [];
  });
  const axis = bottomAxis(box, across, xTitle, theme);
  return {
    shapes: [
      filledBox(box, theme.wash),
      gridLines(box, across, up, theme),
      { type: "clip", box, shapes: layers },
      ...scaleBar(frame, theme),
      { type: "path", paths: [boxRing(box)], stroke: theme.soft, width: 0.8 },
      ...axis.shapes,
      ...leftAxis(box, up, yTitle, theme, left),
    ],
    bottom: axis.bottom,
    keys: colors.flatMap(({ key }) => key ?? []),
  };
}
