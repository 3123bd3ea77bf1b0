import { type Geometry, geometryExtent, type MapLayer, type Position, pathsOf } from "@spoor/core";
import type { LayerColors } from "../color/layer-colors.js";
import type { Theme } from "../color/palettes.js";
import type { Shape, TextShape } from "../scene/shapes.js";
import { formatNumber, textWidth } from "../scene/text.js";
import type { MapFrame } from "./frame.js";

/** Where a label goes: half way along the longest line, or in the middle of anything else. */
function labelPosition(geometry: Geometry): Position {
  if (geometry.type.endsWith("LineString")) {
    const longest = pathsOf(geometry).reduce((a, b) => (b.length > a.length ? b : a), []);
    return longest[longest.length >> 1] ?? [NaN, NaN];
  }
  const { xmin, xmax, ymin, ymax } = geometryExtent(geometry);
  return [(xmin + xmax) / 2, (ymin + ymax) / 2];
}

const overlap = (a: TextShape, b: TextShape): boolean =>
  Math.abs(a.y - b.y) < a.size && Math.abs(a.x - b.x) < textWidth(a.text + b.text, a.size) / 2 + 2;

export function drawFeatures(
  { features, labelBy, style = "translucent" }: Extract<MapLayer, { type: "features" }>,
  geometries: readonly Geometry[],
  colors: LayerColors,
  frame: MapFrame,
  theme: Theme,
): Shape[] {
  const shapes: Shape[] = [];
  const labels: TextShape[] = [];
  const toPixels = ([x, y]: Position): number[] => (Number.isFinite(x + y) ? [frame.x(x), frame.y(y)] : []);
  for (const [k, geometry] of geometries.entries()) {
    const color = colors.colorAt(k) ?? theme.soft;
    const isPoint = geometry.type.endsWith("Point");
    const lines = isPoint
      ? pathsOf(geometry)
          .flat()
          .map((point) => [point])
      : pathsOf(geometry);
    const paths =
      style === "labels" ? [] : lines.map((line) => line.flatMap(toPixels)).filter((path) => path.length > 0);
    if (isPoint) {
      const isCrowded = geometries.length > 300 || paths.length > 300;
      if (!isCrowded) shapes.push({ type: "path", paths, stroke: theme.paper, width: 9 });
      shapes.push({ type: "path", paths, stroke: color, width: isCrowded ? 3.5 : 7 });
    } else if (!geometry.type.endsWith("Polygon")) shapes.push({ type: "path", paths, stroke: color, width: 1.2 });
    else if (style === "solid") shapes.push({ type: "path", paths, fill: color });
    else
      shapes.push(
        { type: "path", paths, fill: color, opacity: 0.18 },
        { type: "path", paths, stroke: color, width: 1.6 },
      );

    const value = labelBy === undefined ? null : (features.features[k].properties[labelBy] ?? null);
    const [x, y] = value === null ? [] : toPixels(labelPosition(geometry));
    if (x === undefined) continue;
    const text = typeof value === "number" ? formatNumber(value, 6) : String(value);
    const baseline = y + (isPoint && style !== "labels" ? -8 : 4);
    const label: TextShape = {
      type: "text",
      text,
      x,
      y: baseline,
      size: 11,
      color: theme.ink,
      anchor: "middle",
      halo: theme.paper,
    };
    if (!labels.some((other) => overlap(label, other))) labels.push(label);
  }
  return [...shapes, ...labels];
}
