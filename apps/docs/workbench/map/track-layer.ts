import { burstRuns, getNumbers, type Track } from "@spoor/core";
import type { LayerColors } from "@spoor/plot";
import * as L from "leaflet";
import { canvasTiles, pixelWord, TILE, type TilePlace } from "./canvas-tiles.js";
import type { Plane } from "./plane.js";

/** A track's located fixes in the pixels of zoom 0. */
export interface PlacedTrack {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Each one's row in the track. */
  readonly rows: Int32Array;
  /** 1 where the path comes from the fix before. */
  readonly isJoined: Uint8Array;
}

export function placeTrack(track: Track, plane: Plane): PlacedTrack {
  const [east, north, move] = [getNumbers(track, "x"), getNumbers(track, "y"), plane.from(track.crs)];
  const [x, y] = [new Float64Array(track.rowCount), new Float64Array(track.rowCount)];
  const [rows, isJoined] = [new Int32Array(track.rowCount), new Uint8Array(track.rowCount)];
  let count = 0;
  for (const { start, end } of burstRuns(track)) {
    for (let row = start, first = count; row < end; row++) {
      const [lng, lat] = move(east[row], north[row]);
      if (Number.isNaN(lng + lat)) continue;
      const point = plane.leaflet.latLngToPoint({ lng, lat }, 0);
      x[count] = point.x;
      y[count] = point.y;
      rows[count] = row;
      isJoined[count] = count > first ? 1 : 0;
      count++;
    }
  }
  return { x: x.subarray(0, count), y: y.subarray(0, count), rows, isJoined };
}

type Visit = (i: number, x1: number, y1: number, x2: number, y2: number) => void;

/** Each fix whose step may touch a tile, with the step in the tile's pixels. */
function eachStep({ x, y, isJoined }: PlacedTrack, tile: TilePlace, scale: number, visit: Visit): void {
  const [low, high] = [-4, TILE + 4];
  for (let i = 0; i < x.length; i++) {
    const x2 = x[i] * scale - tile.x;
    const x1 = x[i - isJoined[i]] * scale - tile.x;
    if ((x1 < low && x2 < low) || (x1 > high && x2 > high)) continue;
    const y2 = y[i] * scale - tile.y;
    const y1 = y[i - isJoined[i]] * scale - tile.y;
    if (!((y1 < low && y2 < low) || (y1 > high && y2 > high))) visit(i, x1, y1, x2, y2);
  }
}

function strokeSteps(
  context: CanvasRenderingContext2D,
  steps: (visit: Visit) => void,
  colors: readonly string[],
): void {
  const groups = new Map<string, { lines: Path2D; dots: Path2D }>();
  steps((i, x1, y1, x2, y2) => {
    const group = groups.get(colors[i]) ?? { lines: new Path2D(), dots: new Path2D() };
    groups.set(colors[i], group);
    group.lines.moveTo(x1, y1);
    group.lines.lineTo(x2, y2);
    group.dots.moveTo(x2, y2);
    group.dots.lineTo(x2 + 0.01, y2);
  });
  context.scale(context.canvas.width / TILE, context.canvas.width / TILE);
  context.lineCap = "round";
  for (const [part, lineWidth, globalAlpha] of [
    ["lines", 0.8, 0.35],
    ["dots", colors.length > 500 ? 3 : 5, 0.8],
  ] as const) {
    for (const [strokeStyle, group] of groups)
      Object.assign(context, { strokeStyle, lineWidth, globalAlpha }).stroke(group[part]);
  }
}

/** Sets pixels directly, which is far quicker than stroking. Opacity builds up where steps crowd. */
function plotSteps(context: CanvasRenderingContext2D, steps: (visit: Visit) => void, words: Uint32Array): void {
  const image = context.createImageData(TILE, TILE);
  const pixels = new Uint32Array(image.data.buffer);
  const put = (x: number, y: number, word: number, opacity: number): void => {
    if (x < 0 || y < 0 || x >= TILE || y >= TILE) return;
    const at = (y | 0) * TILE + (x | 0);
    const before = pixels[at] >>> 24;
    pixels[at] = (word & 0xffffff) | ((before + (255 - before) * opacity) << 24);
  };
  steps((i, x1, y1, x2, y2) => {
    const length = Math.max(Math.abs(x2 - x1), Math.abs(y2 - y1));
    const dx = (x2 - x1) / length;
    const dy = (y2 - y1) / length;
    // Only the part of the step that crosses the tile, along its longer axis.
    const entry = Math.abs(dx) >= Math.abs(dy) ? (dx > 0 ? -x1 : x1 - TILE) : dy > 0 ? -y1 : y1 - TILE;
    for (let k = Math.max(0, Math.floor(entry)); k < Math.min(length, entry + TILE + 1); k++)
      put(x1 + k * dx, y1 + k * dy, words[i], 0.06);
    for (let k = 0; k < 4; k++) put(x2 - 0.5 + (k & 1), y2 - 0.5 + (k >> 1), words[i], 0.5);
  });
  context.putImageData(image, 0, 0);
}

const MAX_STROKED = 15_000;

export function trackLayer(placed: PlacedTrack, { colorAt }: LayerColors, zIndex: number): L.GridLayer {
  const colors = Array.from(placed.x, (_, i) => colorAt(placed.rows[i]) ?? "#888888");
  const known = new Map([...new Set(colors)].map((color) => [color, pixelWord(color)]));
  const words = colors.length > MAX_STROKED ? Uint32Array.from(colors, (color) => known.get(color) as number) : null;
  return canvasTiles(
    (context, tile) => {
      const steps = (visit: Visit): void => eachStep(placed, tile, 2 ** tile.zoom, visit);
      if (words) plotSteps(context, steps, words);
      else strokeSteps(context, steps, colors);
    },
    { zIndex, density: words || !L.Browser.retina ? 1 : 2 },
  );
}

/** The row of the fix nearest to a pixel of a zoom, or −1 if none is within 10 pixels. */
export function nearestFix({ x, y, rows }: PlacedTrack, point: L.Point, zoom: number): number {
  const scale = 2 ** zoom;
  let [row, least] = [-1, 100];
  for (let i = 0; i < x.length; i++) {
    const distance = (x[i] * scale - point.x) ** 2 + (y[i] * scale - point.y) ** 2;
    if (distance < least) [row, least] = [rows[i], distance];
  }
  return row;
}
