import { type Crs, metricFrame, type Notice, parseCrs, SpoorError, WGS84 } from "@spoor/core";
import { chooseCrs } from "../crs/choose-crs.js";
import type { TrackParts } from "./assemble-track.js";
import type { TrackOptions } from "./track-options.js";

/** The CRS of a track: the file's own, the one given, or what the columns' names imply. */
export function trackCrs(parts: TrackParts, options: TrackOptions, notices: Notice[]): Crs | null {
  const { file, names, roles, x, y } = parts;
  const code = /epsg\D?(\d{4,6})/i.exec(names[roles.x])?.[1];
  const stated = chooseCrs(file, parts.crs ?? (code ? parseCrs(code) : null), options, notices);
  const crs = stated ?? (roles.isLonLat ? WGS84 : null);
  if (crs && !roles.isLonLat) return crs;
  let [fitsGlobe, hasFractions] = [true, false];
  for (let row = 0; row < x.length && fitsGlobe; row++) {
    if (Math.abs(x[row]) > 360 || Math.abs(y[row]) > 90) fitsGlobe = false;
    if (x[row] % 1) hasFractions = true;
  }
  if (crs && !crs.isLonLat && fitsGlobe && hasFractions) {
    throw new SpoorError(
      "crs-conflict",
      `Columns "${names[roles.x]}" and "${names[roles.y]}" of "${file}" hold degrees, and ${crs.name} is a projected system.`,
      "Leave out --crs: it says what the coordinates are, and does not transform them.",
    );
  }
  if (crs) return crs;
  // The very notice that planar methods give, so that it is reported once.
  notices.push(...metricFrame({ x, y }, null).notices);
  if (fitsGlobe && hasFractions) {
    notices.push({
      code: "maybe-degrees",
      message: `The coordinates of "${file}" look like degrees: if so, every length and area is wrong until you give --crs EPSG:4326.`,
    });
  }
  return null;
}
