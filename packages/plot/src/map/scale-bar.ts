import { distanceIn, WGS84 } from "@spoor/core";
import type { Theme } from "../color/palettes.js";
import { filledBox, type Shape } from "../scene/shapes.js";
import { formatNumber, textWidth } from "../scene/text.js";
import { type MapFrame, mover } from "./frame.js";

/** Metres on the ground per pixel, from west to east at a height on the map. So Web Mercator's bar is true too. */
function groundScale({ crs, extent, box }: MapFrame, y: number): number {
  const step = (extent.xmax - extent.xmin) / box.width;
  if (!crs) return step;
  const x = (extent.xmin + extent.xmax) / 2;
  const move = mover(crs, WGS84);
  return distanceIn(WGS84)(...move(x, y), ...move(x + step, y));
}

/** A bar of a round length. Where the scale changes over the map, it says that it holds at the centre. */
export function scaleBar(frame: MapFrame, theme: Theme): Shape[] {
  const { box, extent } = frame;
  const metresPerPixel = groundScale(frame, (extent.ymin + extent.ymax) / 2);
  if (!(metresPerPixel > 0)) return [];
  const most = (metresPerPixel * box.width) / 4;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((factor) => factor * power <= most) ?? 1);
  const length = metres / metresPerPixel;
  const isEven = [extent.ymin, extent.ymax].every((y) => Math.abs(groundScale(frame, y) / metresPerPixel - 1) < 0.05);
  const size = metres >= 1000 ? `${formatNumber(metres / 1000)} km` : `${formatNumber(metres)} m`;
  const text = isEven ? size : `${size} at centre`;
  const [x, y] = [box.x + 12, box.y + box.height - 12];
  return [
    filledBox(
      { x: x - 6, y: y - 19, width: Math.max(length, textWidth(text, 11) + 5) + 12, height: 25 },
      theme.paper,
      0.8,
    ),
    { type: "path", paths: [[x, y - 4, x, y, x + length, y, x + length, y - 4]], stroke: theme.ink, width: 1.4 },
    { type: "text", text, x: x + 5, y: y - 6, size: 11, color: theme.ink },
  ];
}
