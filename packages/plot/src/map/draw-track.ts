import { burstRuns, type MapLayer, type Points } from "@spoor/core";
import type { LayerColors } from "../color/layer-colors.js";
import type { Shape } from "../scene/shapes.js";
import type { MapFrame } from "./frame.js";

/** Paths and fixes, lighter the more there are. A path passes over a failed fix, and ends with its burst. */
export function drawTrack(
  { track, show = "both" }: Extract<MapLayer, { type: "track" }>,
  points: Points,
  colors: LayerColors,
  frame: MapFrame,
): Shape[] {
  const groups = new Map<string, { lines: number[][]; fixes: number[][] }>();
  for (const { start, end } of burstRuns(track)) {
    let line: number[] = [];
    let lineColor: string | null = null;
    let previous = NaN;
    for (let row = start; row < end; row++) {
      const [x, y, color] = [frame.x(points.x[row]), frame.y(points.y[row]), colors.colorAt(row)];
      if (color === null || !Number.isFinite(x + y)) continue;
      const group = groups.get(color) ?? { lines: [], fixes: [] };
      groups.set(color, group);
      if (show !== "path") group.fixes.push([x, y]);
      const leavesMap = frame.crs?.isLonLat && Math.abs(points.x[row] - previous) > 180;
      if (!leavesMap) line.push(x, y);
      if (color !== lineColor || leavesMap) {
        [line, lineColor] = [[x, y], color];
        group.lines.push(line);
      }
      previous = points.x[row];
    }
  }
  const crowding = (track.rowCount * 350_000) / (frame.box.width * frame.box.height);
  const [width, size] =
    crowding > 20_000 ? [0.5, 1.5] : crowding > 1500 ? [0.6, 2.4] : crowding > 200 ? [0.9, 3.4] : [1.3, 5];
  const shapes: Shape[] = [];
  if (show !== "fixes") {
    const style = show === "path" ? { width: width + 0.3, opacity: 0.85 } : { width, opacity: 0.4 };
    for (const [stroke, { lines }] of groups) shapes.push({ type: "path", paths: lines, stroke, ...style });
  }
  for (const [stroke, { fixes }] of groups)
    shapes.push({ type: "path", paths: fixes, stroke, width: size, opacity: 0.75 });
  return shapes;
}
