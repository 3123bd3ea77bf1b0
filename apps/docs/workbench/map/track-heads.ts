import { animalRuns, getNumbers, type Track } from "@spoor/core";
import type { LayerColors } from "@spoor/plot";
import * as L from "leaflet";
import type { Plane } from "./plane.js";

const TAIL = 30;

/** Each animal's last known position at a moment, with the fixes that led to it. Nothing before or after its record. */
export function trackHeads(track: Track, time: number, { colorAt }: LayerColors, plane: Plane): L.Layer[] {
  const [x, y, t] = ["x", "y", "t"].map((name) => getNumbers(track, name));
  const move = plane.from(track.crs);
  return animalRuns(track).flatMap(({ start, end }) => {
    if (time < t[start] || time > t[end - 1]) return [];
    let [last, after] = [start, end];
    while (after - last > 1) {
      const middle = (last + after) >> 1;
      if (t[middle] <= time) last = middle;
      else after = middle;
    }
    const tail: L.LatLngTuple[] = [];
    for (let row = last; row >= start && tail.length < TAIL; row--) {
      const [lng, lat] = move(x[row], y[row]);
      if (!Number.isNaN(lng + lat)) tail.push([lat, lng]);
    }
    if (tail.length === 0) return [];
    const color = colorAt(last) ?? undefined;
    return [
      L.polyline(tail, { color, weight: 2.5, interactive: false }),
      L.circleMarker(tail[0], {
        radius: 7,
        color: "#ffffff",
        weight: 2,
        fillColor: color,
        fillOpacity: 1,
        interactive: false,
      }),
    ];
  });
}
