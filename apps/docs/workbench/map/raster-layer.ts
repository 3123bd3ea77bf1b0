import { cellFromXy, type Grid, pointsOnGrid } from "@spoor/core";
import type { LayerColors } from "@spoor/plot";
import * as L from "leaflet";
import { canvasTiles, pixelWord, TILE } from "./canvas-tiles.js";
import type { Plane } from "./plane.js";

/** Pixels between the points that are projected exactly. The rest are interpolated. */
const MESH = 16;
const NODES = TILE / MESH + 1;

export function rasterLayer(grid: Grid, colors: () => LayerColors, plane: Plane, zIndex: number): L.GridLayer {
  const move = plane.into(grid.crs);
  const words = new Map<string | null, number>([[null, 0]]);
  return canvasTiles(
    (context, tile) => {
      const nodes = Array.from({ length: NODES * NODES }, (_, k) => {
        const pixel = L.point(tile.x + (k % NODES) * MESH + 0.5, tile.y + Math.floor(k / NODES) * MESH + 0.5);
        const { lng, lat } = plane.leaflet.pointToLatLng(pixel, tile.zoom);
        return move(lng, lat);
      });
      const points = { x: Float64Array.from(nodes, ([x]) => x), y: Float64Array.from(nodes, ([, y]) => y) };
      const { x, y } = pointsOnGrid(grid, points, grid.crs);
      const image = context.createImageData(TILE, TILE);
      const pixels = new Uint32Array(image.data.buffer);
      const { colorAt } = colors();
      let [lastCell, word] = [-1, 0];
      for (let i = 0; i < pixels.length; i++) {
        const [u, v] = [(i % TILE) / MESH, Math.floor(i / TILE) / MESH];
        const k = Math.floor(v) * NODES + Math.floor(u);
        if (grid.crs?.isLonLat && x[k + 1] < x[k]) continue;
        const cell = cellFromXy(grid, between(x, k, u % 1, v % 1), between(y, k, u % 1, v % 1));
        if (cell !== lastCell) {
          const color = cell < 0 ? null : colorAt(cell);
          if (!words.has(color)) words.set(color, pixelWord(color as string));
          [lastCell, word] = [cell, words.get(color) as number];
        }
        pixels[i] = word;
      }
      context.putImageData(image, 0, 0);
    },
    { zIndex },
  );
}

function between(nodes: Float64Array, k: number, u: number, v: number): number {
  return (
    (1 - v) * ((1 - u) * nodes[k] + u * nodes[k + 1]) + v * ((1 - u) * nodes[k + NODES] + u * nodes[k + NODES + 1])
  );
}
