import { containsPoint, type Position, pathsOf } from "@spoor/core";
import type * as L from "leaflet";
import type { Engine } from "../engine/create-engine.js";
import { crsOf, type Payload } from "../session/item.js";
import { showCell, showValue } from "../session/summarize.js";
import type { Plane } from "./plane.js";
import type { Shown } from "./scene.js";
import { nearestFix, type PlacedTrack } from "./track-layer.js";

/** A click, and what is needed to look under it. */
export interface Probe {
  readonly place: L.LatLng;
  readonly zoom: number;
  readonly plane: Plane;
  readonly engine: Engine;
  placed(shown: Shown): PlacedTrack;
}

/** Names and values of one item at a place. A raster's come from its own cells, not from the thinned picture. */
export async function valuesAt(shown: Shown, { place, zoom, plane, engine, placed }: Probe): Promise<string[][]> {
  const { item, layer } = shown;
  const crs = crsOf(item) ?? null;
  const [x, y] = plane.into(crs)(place.lng, place.lat);
  const pixel = plane.leaflet.latLngToPoint(place, zoom);
  if ("raster" in layer) {
    const values = await engine.call("sample", { raster: item.payload as Payload, x, y });
    return layer.raster.layers.flatMap(({ name, unit = "", categories }, k) => {
      const label = categories?.find(({ value }) => value === values[k])?.label;
      return Number.isNaN(values[k]) ? [] : [[name, label ?? `${showValue(values[k])} ${unit}`.trim()]];
    });
  }
  if (layer.type === "track") {
    const row = nearestFix(placed(shown), pixel, zoom);
    return row < 0 ? [] : [...layer.track.columns].map(([name, column]) => [name, showCell(column, row)]);
  }
  const move = plane.from(crs);
  const isNear = (position: Position): boolean => {
    const [lng, lat] = move(...position);
    return plane.leaflet.latLngToPoint({ lng, lat }, zoom).distanceTo(pixel) < 10;
  };
  return layer.features.features
    .filter(({ geometry }) =>
      geometry.type.endsWith("Polygon") ? containsPoint(geometry, x, y) : pathsOf(geometry).flat().some(isNear),
    )
    .flatMap(({ properties }) =>
      Object.entries(properties)
        .filter(([, cell]) => cell !== null)
        .map(([name, cell]) => [name, showValue(cell)]),
    );
}
