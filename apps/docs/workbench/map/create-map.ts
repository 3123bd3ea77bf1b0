import { type Geometry, getNumbers, type MapLayer } from "@spoor/core";
import { type ColorKey, type LayerColors, mapColors } from "@spoor/plot";
import * as L from "leaflet";
import "leaflet/dist/leaflet.css";
import type { Engine } from "../engine/create-engine.js";
import { featuresLayer } from "./features-layer.js";
import type { Plane } from "./plane.js";
import { rasterLayer } from "./raster-layer.js";
import { boundsOf, type Shown } from "./scene.js";
import { trackHeads } from "./track-heads.js";
import { type PlacedTrack, placeTrack, trackLayer } from "./track-layer.js";
import { valuesAt } from "./values-at.js";

type Theme = "light" | "dark";

const BASEMAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
const CREDIT = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';

/** A Leaflet map of one plane. */
export function createMap(element: HTMLElement, plane: Plane, onClick: (x: number, y: number) => void) {
  const zooms = { minZoom: plane.crs ? 0 : -16, maxZoom: plane.crs ? 20 : 12 };
  const map = L.map(element, {
    ...zooms,
    crs: plane.leaflet,
    preferCanvas: true,
    fadeAnimation: false,
    doubleClickZoom: false,
    zoomSnap: 0.25,
  });
  map.setView([0, 0], 1).on("click", ({ latlng }) => onClick(latlng.lng, latlng.lat));
  map.attributionControl.setPrefix(false);
  L.control.scale({ imperial: false }).addTo(map);
  const resizing = new ResizeObserver(() => map.invalidateSize());
  resizing.observe(element);
  const basemap = L.tileLayer(BASEMAP, { attribution: CREDIT, maxNativeZoom: 19, maxZoom: 20, zIndex: 0 });
  const [content, heads, draft] = [0, 1, 2].map(() => L.layerGroup().addTo(map));
  const places = new WeakMap<object, PlacedTrack>();
  let scene: readonly Shown[] = [];
  let colors: LayerColors[] = [];
  let layers: L.Layer[] = [];
  let theme: Theme = "light";

  function placed({ layer }: Shown): PlacedTrack {
    const { track } = layer as Extract<MapLayer, { type: "track" }>;
    if (!places.has(track)) places.set(track, placeTrack(track, plane));
    return places.get(track) as PlacedTrack;
  }

  const keys = (): ColorKey[] => colors.flatMap(({ key }) => key ?? []);

  return {
    plane,

    /** Replaces what is drawn, and returns its legend. */
    draw(next: readonly Shown[], nextTheme: Theme): ColorKey[] {
      [scene, theme] = [next, nextTheme];
      colors = mapColors(
        scene.map(({ layer }) => layer),
        { theme },
      );
      layers = scene.map((shown, k) => {
        const { layer } = shown;
        if ("raster" in layer) return rasterLayer(layer.raster.grid, () => colors[k], plane, k + 1);
        return layer.type === "track"
          ? trackLayer(placed(shown), colors[k], k + 1)
          : featuresLayer(layer.features, colors[k], plane);
      });
      content.clearLayers();
      for (const layer of layers) content.addLayer(layer);
      return keys();
    },

    fit(shown: readonly Shown[]): void {
      const bounds = boundsOf(shown, plane);
      if (bounds.isValid()) map.fitBounds(bounds, { padding: [24, 24], animate: false, maxZoom: zooms.maxZoom - 2 });
    },

    /** Shows one layer of a raster, and returns the legend. */
    showLayer(k: number, index: number): ColorKey[] {
      const specs = scene.map(({ layer }, j) => (j === k ? { ...layer, layer: index } : layer));
      // The other rasters play no part in this one's colours, and are costly to scan.
      const kept = specs.filter((layer, j) => j === k || layer.type !== "raster");
      [colors[k]] = mapColors(kept, { theme });
      (layers[k] as L.GridLayer).redraw();
      return keys();
    },

    /** Marks where the animals were at a time, or with null shows whole tracks again. */
    showTime(time: number | null): void {
      heads.clearLayers();
      for (const [k, { layer }] of scene.entries()) {
        if (layer.type !== "track" || !layer.track.columns.has("t")) continue;
        (layers[k] as L.GridLayer).setOpacity(time === null ? 1 : 0.25);
        for (const head of time === null ? [] : trackHeads(layer.track, time, colors[k], plane)) heads.addLayer(head);
      }
    },

    setBasemap(isOn: boolean): void {
      if (isOn && plane.crs) basemap.addTo(map);
      else basemap.remove();
      for (const [k, { layer }] of scene.entries())
        if (layer.type === "raster") (layers[k] as L.GridLayer).setOpacity(isOn ? 0.6 : 1);
    },

    /** The shape that is being drawn. */
    setDraft(points: readonly (readonly [number, number])[], shape: Geometry | null): void {
      const style = { color: "#12937f", weight: 2, interactive: false };
      draft.clearLayers();
      if (shape) draft.addLayer(L.geoJSON(shape as GeoJSON.GeoJsonObject, { style, interactive: false }));
      for (const [x, y] of points) draft.addLayer(L.circleMarker([y, x], { ...style, radius: 4, fillOpacity: 1 }));
    },

    /** What each item holds at a place, from the top down. */
    async probe(x: number, y: number, engine: Engine): Promise<{ name: string; values: string[][] }[]> {
      const probe = { place: L.latLng(y, x), zoom: map.getZoom(), plane, engine, placed };
      const found = await Promise.all(
        scene.map(async (shown) => ({ name: shown.item.name, values: await valuesAt(shown, probe) })),
      );
      return found.filter(({ values }) => values.length > 0).reverse();
    },

    remove(): void {
      resizing.disconnect();
      map.remove();
    },
  };
}

export type WorkbenchMap = ReturnType<typeof createMap>;

/** The first and last time of the tracks, or null if none has times. */
export function timeSpan(scene: readonly Shown[]): [number, number] | null {
  let [first, last] = [Infinity, -Infinity];
  for (const { layer } of scene) {
    if (layer.type !== "track" || !layer.track.columns.has("t")) continue;
    for (const time of getNumbers(layer.track, "t")) {
      if (time < first) first = time;
      if (time > last) last = time;
    }
  }
  return first < last ? [first, last] : null;
}
