import {
  type Extent,
  type Features,
  geometryExtent,
  getNumbers,
  gridExtent,
  type MapLayer,
  pointsExtent,
  type Track,
} from "@spoor/core";
import * as L from "leaflet";
import { crsOf, type Item } from "../session/item.js";
import type { Plane } from "./plane.js";

/** An item on the map. */
export interface Shown {
  readonly item: Item;
  readonly layer: MapLayer;
}

/** The range of all layers, so that colours keep their meaning while a series plays. */
function seriesRange({ preview }: Item): [number, number] | undefined {
  if (!preview || preview.layers.length < 2 || preview.layers.some(({ time }) => time === undefined)) return undefined;
  let [low, high] = [Infinity, -Infinity];
  for (const { values } of preview.layers) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
  }
  return [low, high];
}

/** Items as layers from the bottom up: rasters, tracks, shapes. */
export function stackItems(items: readonly Item[]): Shown[] {
  const layers = items.flatMap((item): Shown[] => {
    const { payload, preview, origin } = item;
    if (preview)
      return [
        { item, layer: { type: "raster", raster: preview, palette: origin && "viridis", range: seriesRange(item) } },
      ];
    if (payload?.kind === "track") return [{ item, layer: { type: "track", track: payload as Track } }];
    return payload?.kind === "geometry" ? [{ item, layer: { type: "features", features: payload as Features } }] : [];
  });
  return ["raster", "track", "features"].flatMap((type) => layers.filter(({ layer }) => layer.type === type));
}

function extentOf(layer: MapLayer): Extent {
  if ("raster" in layer) return gridExtent(layer.raster.grid);
  if (layer.type === "track") return pointsExtent({ x: getNumbers(layer.track, "x"), y: getNumbers(layer.track, "y") });
  return geometryExtent(layer.features.features.map(({ geometry }) => geometry));
}

/** Positions that span an item, in its own CRS. A track's are fixes, as its extent misleads at the date line. */
export function outline({ layer }: Shown): [number, number][] {
  if (layer.type === "track" && layer.track.crs?.isLonLat) {
    const [x, y] = [getNumbers(layer.track, "x"), getNumbers(layer.track, "y")];
    const every = Math.ceil(x.length / 5000);
    return Array.from({ length: Math.ceil(x.length / every) }, (_, k) => [x[k * every], y[k * every]]);
  }
  const { xmin, xmax, ymin, ymax } = extentOf(layer);
  return [0.5, 0, 1].flatMap((u) =>
    [0.5, 0, 1].map((v): [number, number] => [xmin + u * (xmax - xmin), ymin + v * (ymax - ymin)]),
  );
}

/** Around the tracks and shapes, or else the rasters. */
export function boundsOf(scene: readonly Shown[], plane: Plane): L.LatLngBounds {
  const vectors = scene.filter(({ layer }) => layer.type !== "raster");
  const corners = (vectors.length > 0 ? vectors : scene).flatMap((shown) => {
    const move = plane.from(crsOf(shown.item) ?? null);
    return outline(shown).map(([x, y]) => move(x, y));
  });
  return L.latLngBounds(corners.filter(([x, y]) => Number.isFinite(x + y)).map(([x, y]) => [y, x]));
}
