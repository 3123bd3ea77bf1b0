import { floatValues, type SurfacePanel, toRadians } from "@spoor/core";
import { finiteRange, type Palette, rampColor, rampKey } from "../color/keys.js";
import { channels, RAMPS, toHex } from "../color/palettes.js";
import type { Shape, Slot } from "../scene/shapes.js";
import { withUnit } from "../scene/text.js";
import type { DrawnPanel } from "./draw-chart.js";

/** The relief's height as a share of the map's longer side. */
const RELIEF = 0.25;

/** Facets between cell centres, shaded from the north-west and painted from the back to the front. */
export function drawSurface(panel: SurfacePanel, slot: Slot, { theme }: Palette): DrawnPanel {
  const { grid, layers } = panel.raster;
  const values = floatValues(layers[0]);
  const key = rampKey(withUnit(layers[0].name, layers[0].unit), finiteRange([values]), RAMPS.viridis);
  const squeeze = grid.crs?.isLonLat ? Math.cos(toRadians(grid.ymax - (grid.height * grid.cellHeight) / 2)) : 1;
  const side = Math.max(grid.width * grid.cellWidth * squeeze, grid.height * grid.cellHeight);
  const [dx, dy] = [(grid.cellWidth * squeeze) / side, grid.cellHeight / side];
  const [turn, tilt] = [toRadians(panel.azimuthDegrees), toRadians(panel.altitudeDegrees)];
  const heightOf = (cell: number): number => (RELIEF * (values[cell] - key.low)) / (key.high - key.low || 1);
  const view = (column: number, row: number, z: number): { x: number; y: number; depth: number } => {
    const [east, north] = [(column - (grid.width - 1) / 2) * dx, ((grid.height - 1) / 2 - row) * dy];
    const near = east * Math.sin(turn) + north * Math.cos(turn);
    const zoom = 3 / (3 - near * Math.cos(tilt) - z * Math.sin(tilt));
    const across = north * Math.sin(turn) - east * Math.cos(turn);
    return { x: across * zoom, y: (near * Math.sin(tilt) - z * Math.cos(tilt)) * zoom, depth: near };
  };
  const nodes = Array.from(values, (_, cell) => view(cell % grid.width, Math.floor(cell / grid.width), heightOf(cell)));
  const [right, bottom] = [grid.width - 1, grid.height - 1];
  const floor = [view(0, 0, 0), view(right, 0, 0), view(right, bottom, 0), view(0, bottom, 0), view(0, 0, 0)];
  const all = [...nodes, ...floor];
  const [[xmin, xmax], [ymin, ymax]] = [finiteRange([all.map(({ x }) => x)]), finiteRange([all.map(({ y }) => y)])];
  const scale = Math.min((slot.width - 20) / (xmax - xmin), 460 / (ymax - ymin));
  const place = ({ x, y }: { x: number; y: number }): number[] => [
    slot.x + slot.width / 2 + (x - (xmin + xmax) / 2) * scale,
    slot.y + 10 + (y - ymin) * scale,
  ];
  const facets = nodes.flatMap((node, cell) => {
    const corners = [cell, cell + 1, cell + 1 + grid.width, cell + grid.width];
    const mean = corners.reduce((sum, corner) => sum + values[corner] / 4, 0);
    if (cell % grid.width === right || !Number.isFinite(mean)) return [];
    const rise = (heightOf(corners[2]) - heightOf(cell)) / Math.hypot(dx, dy);
    const light = 0.86 + 0.14 * Math.tanh(1.5 * rise);
    const fill = toHex(
      channels(rampColor(key, mean) as string)
        .slice(0, 3)
        .map((value) => value * light),
    );
    const paths = [[...corners, cell].flatMap((corner) => place(nodes[corner]))];
    // The stroke closes the hairline between neighbours.
    return [{ depth: node.depth, shape: { type: "path", paths, fill, stroke: fill, width: 0.7 } as Shape }];
  });
  const compass = (reach: number): number[] => [
    slot.x + 30 + reach * Math.sin(turn),
    slot.y + 30 + reach * Math.cos(turn) * Math.sin(tilt),
  ];
  const [x, y] = compass(22);
  const shapes: Shape[] = [
    { type: "path", paths: [floor.flatMap(place)], fill: theme.wash, stroke: theme.grid },
    ...facets.sort((a, b) => a.depth - b.depth).map(({ shape }) => shape),
    { type: "path", paths: [[...compass(-14), ...compass(11)]], stroke: theme.ink, width: 1.4 },
    { type: "text", text: "N", x, y: y + 4, size: 12, color: theme.ink, anchor: "middle", halo: theme.paper },
  ];
  const box = { ...slot, height: (ymax - ymin) * scale + 20 };
  return {
    shapes: [{ type: "clip", box, shapes }],
    bottom: box.y + box.height,
    keys: key.low <= key.high ? [key] : [],
  };
}
