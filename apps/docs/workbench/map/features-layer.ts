import { type Features, mapPositions } from "@spoor/core";
import type { LayerColors } from "@spoor/plot";
import * as L from "leaflet";
import type { Plane } from "./plane.js";

/** Clicks are left to the map, which reports on every layer at once. */
export function featuresLayer({ features, crs }: Features, { colorAt }: LayerColors, plane: Plane): L.LayerGroup {
  const move = plane.from(crs);
  return L.layerGroup(
    features.flatMap(({ geometry }, k) => {
      const moved = mapPositions(geometry, move);
      if (moved.coordinates.length === 0 || (moved.coordinates as unknown[]).flat(3).some(Number.isNaN)) return [];
      const style = { color: colorAt(k) ?? undefined, weight: 2, fillOpacity: 0.15, interactive: false };
      return L.geoJSON(moved as GeoJSON.GeoJsonObject, {
        style,
        interactive: false,
        pointToLayer: (_, place) => L.circleMarker(place, { ...style, radius: 4 }),
      });
    }),
  );
}
