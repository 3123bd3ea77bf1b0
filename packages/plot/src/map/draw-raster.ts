import { cellFromXy, type Grid, gridExtent, pointsOnGrid, sameCrs } from "@spoor/core";
import type { LayerColors } from "../color/layer-colors.js";
import { channels } from "../color/palettes.js";
import type { Pixels, Shape } from "../scene/shapes.js";
import type { MapFrame } from "./frame.js";

function paintCells(
  width: number,
  height: number,
  cellAt: (column: number, row: number) => number,
  colors: LayerColors,
): Pixels {
  const rgba = new Uint8ClampedArray(width * height * 4);
  const words = new Uint32Array(rgba.buffer);
  const known = new Map<string, number>();
  for (let i = 0; i < words.length; i++) {
    const cell = cellAt(i % width, Math.floor(i / width));
    const color = cell < 0 ? null : colors.colorAt(cell);
    if (color === null) continue;
    const word = known.get(color);
    if (word !== undefined) words[i] = word;
    else {
      rgba.set(channels(color), 4 * i);
      known.set(color, words[i]);
    }
  }
  return { width, height, rgba };
}

/** The cells in view, one pixel each, if they are in the map's CRS and no finer than the page. */
function ownCells(grid: Grid, colors: LayerColors, { crs, extent, box, x, y }: MapFrame): Shape[] | null {
  if (crs && grid.crs && !sameCrs(crs, grid.crs)) return null;
  const own = gridExtent(grid);
  if (crs?.isLonLat && (own.xmax - 360 > extent.xmin || own.xmin + 360 < extent.xmax)) return null;
  const left = Math.max(0, Math.floor((extent.xmin - grid.xmin) / grid.cellWidth));
  const top = Math.max(0, Math.floor((grid.ymax - extent.ymax) / grid.cellHeight));
  const width = Math.min(grid.width, Math.ceil((extent.xmax - grid.xmin) / grid.cellWidth)) - left;
  const height = Math.min(grid.height, Math.ceil((grid.ymax - extent.ymin) / grid.cellHeight)) - top;
  if (width <= 0 || height <= 0) return [];
  if (width > 1.5 * box.width || height > 1.5 * box.height) return null;
  const [west, north] = [grid.xmin + left * grid.cellWidth, grid.ymax - top * grid.cellHeight];
  const place = {
    x: x(west),
    y: y(north),
    width: x(west + width * grid.cellWidth) - x(west),
    height: y(north - height * grid.cellHeight) - y(north),
  };
  const pixels = paintCells(width, height, (column, row) => (top + row) * grid.width + left + column, colors);
  return [{ type: "image", box: place, pixels }];
}

/** Pixels between the points that are projected exactly. The rest are interpolated. */
const MESH = 8;

export function drawRaster(grid: Grid, colors: LayerColors, frame: MapFrame): Shape[] {
  const plain = ownCells(grid, colors, frame);
  if (plain) return plain;
  const { extent, box } = frame;
  const [width, height] = [Math.ceil(box.width), Math.ceil(box.height)];
  const xAt = (column: number): number => extent.xmin + ((column + 0.5) / width) * (extent.xmax - extent.xmin);
  const yAt = (row: number): number => extent.ymax - ((row + 0.5) / height) * (extent.ymax - extent.ymin);
  const stride = Math.ceil(width / MESH) + 1;
  const length = stride * height;
  const { x, y } = pointsOnGrid(
    grid,
    {
      x: Float64Array.from({ length }, (_, k) => xAt((k % stride) * MESH)),
      y: Float64Array.from({ length }, (_, k) => yAt(Math.floor(k / stride))),
    },
    frame.crs,
  );
  const cellAt = (column: number, row: number): number => {
    const k = row * stride + Math.floor(column / MESH);
    const share = (column % MESH) / MESH;
    const run = x[k + 1] - x[k];
    if (!(grid.crs?.isLonLat && Math.abs(run) > 180))
      return cellFromXy(grid, x[k] + share * run, y[k] + share * (y[k + 1] - y[k]));
    const exact = pointsOnGrid(grid, { x: Float64Array.of(xAt(column)), y: Float64Array.of(yAt(row)) }, frame.crs);
    return cellFromXy(grid, exact.x[0], exact.y[0]);
  };
  return [{ type: "image", box, pixels: paintCells(width, height, cellAt, colors) }];
}
