import type { Notice } from "../errors/notice.js";
import { SpoorError } from "../errors/spoor-error.js";
import { toDegrees, toRadians } from "../geometry/angles.js";
import type { Points } from "../geometry/geometry.js";
import { type Crs, WGS84 } from "./crs.js";
import { convert, transformPoints } from "./transform.js";

/** Points in a plane whose unit is the metre, and that plane's CRS. */
export interface MetricFrame extends Points {
  /** Null if the input's was. */
  readonly crs: Crs | null;
  /** What was assumed or is doubtful. Pass these on in the result. */
  readonly notices: readonly Notice[];
}

/** A Lambert azimuthal equal-area system centred on lon/lat points, also across the date line or a pole. */
function localEqualArea({ x, y }: Points, from: Crs): Crs {
  let [u, v, w] = [0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i] + y[i])) continue;
    const cosLat = Math.cos(toRadians(y[i]));
    u += cosLat * Math.cos(toRadians(x[i]));
    v += cosLat * Math.sin(toRadians(x[i]));
    w += Math.sin(toRadians(y[i]));
  }
  const [lon, lat] = [Math.atan2(v, u), Math.atan2(w, Math.hypot(u, v))].map((angle) =>
    Number(toDegrees(angle).toFixed(4)),
  );
  const datum = from.definition.replace(/\+(proj|pm|type|no_defs|lon_wrap)(=\S+)?\s*/g, "").trim();
  const meridian = /\+pm=\S+/.exec(from.definition)?.[0];
  return {
    name: `Equal-area projection at ${lon}, ${lat}`,
    epsg: null,
    definition: [`+proj=laea +lat_0=${lat} +lon_0=${lon} +x_0=0 +y_0=0`, datum, meridian, "+units=m"]
      .filter(Boolean)
      .join(" "),
    isLonLat: false,
    metresPerUnit: 1,
  };
}

/** Warns of systems such as Web Mercator, whose metres are not the ground's. */
function distortionNotices({ x, y }: Points, crs: Crs): Notice[] {
  const i = x.findIndex((value) => !Number.isNaN(value));
  const toGlobe = convert(crs.definition, WGS84.definition);
  const step = 100 / crs.metresPerUnit;
  const [lon, lat] = toGlobe(x[i], y[i]);
  const scales = [toGlobe(x[i] + step, y[i]), toGlobe(x[i], y[i] + step)].map(([p, q]) => {
    const east = (((p - lon + 540) % 360) - 180) * Math.cos(toRadians(lat));
    return 100 / (6371008.8 * toRadians(Math.hypot(east, q - lat)));
  });
  if (Math.abs(lat) > 89.9 || !scales.some((scale) => Math.abs(scale - 1) > 0.05)) return [];
  const message = `${crs.name} distorts lengths here by more than 5%, and results are in its metres. Transform the data to a local CRS or to lon/lat.`;
  return [{ code: "distorted-crs", message }];
}

/**
 * The plane in which planar methods work. Lon/lat goes into a local equal-area projection, feet become metres, and
 * coordinates with no CRS are taken as metres. Call it per animal, so that each gets a projection that fits.
 */
export function metricFrame(points: Points, crs: Crs | null): MetricFrame {
  const { x, y } = points;
  if (!crs) {
    const message =
      "No CRS was given, so coordinates are taken as planar metres. Give --crs to place them on the globe.";
    return { x, y, crs, notices: [{ code: "assumed-metres", message }] };
  }
  if (crs.isLonLat) {
    const local = localEqualArea(points, crs);
    const moved = transformPoints(points, crs, local);
    if (moved.x.some((value, i) => Number.isNaN(value) && !Number.isNaN(x[i] + y[i]))) {
      throw new SpoorError(
        "outside-crs",
        "The points span the globe, and no one plane holds them.",
        "Analyse them in parts.",
      );
    }
    const message = "Longitude and latitude were projected to a local equal-area plane, in metres.";
    return { ...moved, crs: local, notices: [{ code: "local-projection", message }] };
  }
  const notices = distortionNotices(points, crs);
  const scale = crs.metresPerUnit;
  if (scale === 1) return { x, y, crs, notices };
  const definition = `${crs.definition.replace(/\s*\+(units|to_meter)=\S+/g, "")} +units=m`;
  const metric = { name: `${crs.name}, in metres`, epsg: null, definition, isLonLat: false, metresPerUnit: 1 };
  return { x: x.map((value) => value * scale), y: y.map((value) => value * scale), crs: metric, notices };
}
