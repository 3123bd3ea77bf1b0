import * as L from "leaflet";

export const TILE = 256;

/** A tile's top left in the pixels of its zoom. */
export interface TilePlace {
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
}

/** A layer of tiles that are painted here. Leaflet moves and scales them, so panning paints only the new ones. */
export function canvasTiles(
  paint: (context: CanvasRenderingContext2D, place: TilePlace) => void,
  options: { readonly zIndex: number; readonly density?: number },
): L.GridLayer {
  const Tiles = L.GridLayer.extend({
    // Leaflet would wrap a tile beyond the date line round to the other side of the world.
    _wrapCoords: (coords: L.Coords) => coords,
    createTile({ x, y, z }: L.Coords) {
      const size = TILE * (options.density ?? 1);
      const canvas = Object.assign(document.createElement("canvas"), { width: size, height: size });
      paint(canvas.getContext("2d") as CanvasRenderingContext2D, { x: x * TILE, y: y * TILE, zoom: z });
      return canvas;
    },
  }) as new (
    options: L.GridLayerOptions,
  ) => L.GridLayer;
  return new Tiles({ zIndex: options.zIndex, minZoom: -20, maxZoom: 22, updateWhenZooming: false });
}

/** A colour as the four bytes of a pixel in one little-endian word. */
export function pixelWord(color: string): number {
  const [r, g, b, a] = [1, 3, 5, 7].map((at) => Number.parseInt(`${color}ff`.slice(at, at + 2), 16));
  return ((a << 24) | (b << 16) | (g << 8) | r) >>> 0;
}
