import {
  getNumbers,
  numberColumn,
  requireCrs,
  SpoorError,
  type Steps,
  type Track,
  toRadians,
  transformPoints,
  WGS84,
  withColumns,
} from "@spoor/core";
import { type Place, placesOf, type StepEnd } from "../steps/places.js";

/** The geometric elevation of the sun in radians, by the low-precision formulas of Meeus (1998, chapters 12 and 25). */
function sunElevation(lon: number, lat: number, time: number): number {
  const days = time / 864e5 - 10957.5;
  const anomaly = toRadians(357.52911 + 0.98560028 * days);
  const centre = 1.914602 * Math.sin(anomaly) + 0.019993 * Math.sin(2 * anomaly);
  const longitude = toRadians(280.46646 + 0.98564736 * days + centre - 0.00569);
  const obliquity = toRadians(23.439291 - 3.563e-7 * days);
  const ascension = Math.atan2(Math.cos(obliquity) * Math.sin(longitude), Math.cos(longitude));
  const declination = Math.asin(Math.sin(obliquity) * Math.sin(longitude));
  const hourAngle = toRadians(280.46061837 + 360.98564736629 * days + lon) - ascension;
  const phi = toRadians(lat);
  const sine = Math.sin(phi) * Math.sin(declination) + Math.cos(phi) * Math.cos(declination) * Math.cos(hourAngle);
  return Math.asin(Math.min(1, Math.max(-1, sine)));
}

/** Options of `timeOfDay`. */
export interface TimeOfDayOptions {
  /** Tell dawn and dusk from night; true by default. */
  readonly twilight?: boolean;
  /** For steps: "end" (the default), "start", or "both", which gives `tod_start` and `tod_end`. */
  readonly where?: StepEnd;
}

const [SUNRISE, CIVIL_TWILIGHT] = [toRadians(-0.83), toRadians(-6)];
const PERIODS = ["day", "night", "dawn", "dusk"];

function periodsAt(data: Track | Steps, place: Place, twilight: boolean): [Int32Array, Float64Array] {
  if (!data.columns.has(place.time)) {
    throw new SpoorError(
      "no-time",
      "The time of day needs times, and there are none.",
      "Name the time column (--time).",
    );
  }
  const t = getNumbers(data, place.time);
  const { x, y } = transformPoints(place, requireCrs(data.crs, "The time of day"), WGS84);
  const codes = new Int32Array(data.rowCount);
  const elevations = new Float64Array(data.rowCount);
  for (let row = 0; row < codes.length; row++) {
    const elevation = sunElevation(x[row], y[row], t[row]);
    elevations[row] = elevation;
    if (Number.isNaN(elevation)) codes[row] = -1;
    else if (elevation > SUNRISE) codes[row] = 0;
    else if (!twilight || elevation <= CIVIL_TWILIGHT) codes[row] = 1;
    else codes[row] = sunElevation(x[row], y[row], t[row] + 1000) > elevation ? 2 : 3;
  }
  return [codes, elevations];
}

/**
 * Adds `tod` (day, night, dawn or dusk) and `sunElevation` (radians, without refraction). It is day while the sun's
 * centre is above −0.83°, and dawn or dusk down to −6°, so any longitude and polar days come out right.
 */
export function timeOfDay<T extends Track | Steps>(data: T, options: TimeOfDayOptions = {}): T {
  const twilight = options.twilight ?? true;
  let result = data;
  for (const place of placesOf(data, options.where)) {
    const [codes, elevations] = periodsAt(data, place, twilight);
    result = withColumns(result, {
      [`tod${place.suffix}`]: { type: "category", codes, levels: PERIODS.slice(0, twilight ? 4 : 2) },
      [`sunElevation${place.suffix}`]: numberColumn(elevations, "rad"),
    });
  }
  return result;
}
