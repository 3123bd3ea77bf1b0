import { toDegrees } from "../geometry/angles.js";

/** The parts of a proj4 projection that are read here. Angles are in radians. */
export interface Projection {
  readonly names: readonly string[];
  readonly a: number;
  readonly b: number;
  readonly to_meter?: number;
  readonly datum_params?: readonly (number | string)[];
  readonly [parameter: string]: unknown;
}

const ANGLES = {
  lat0: "lat_0",
  lat1: "lat_1",
  lat2: "lat_2",
  lat_ts: "lat_ts",
  long0: "lon_0",
  longc: "lonc",
  alpha: "alpha",
  rectified_grid_angle: "gamma",
  from_greenwich: "pm",
};
const LENGTHS = { k0: "k", x0: "x_0", y0: "y_0" };

const tidy = (value: number): number => Number(value.toPrecision(14));

/** Writes what proj4 read from WKT as a PROJ string. The caller checks that the two give the same coordinates. */
export function wktToDefinition(projection: Projection): string {
  const short = projection.names.find((name) => /^[a-z_\d]+$/.test(name) && name !== "identity") ?? projection.names[0];
  const parts = [`+proj=${short === "etmerc" ? "tmerc" : short}`];
  const add = (keys: Record<string, string>, convert: (value: number) => number): void => {
    for (const [from, to] of Object.entries(keys)) {
      const value = projection[from];
      if (typeof value === "number" && Number.isFinite(value) && (value !== 0 || to !== "pm"))
        parts.push(`+${to}=${tidy(convert(value))}`);
    }
  };
  add(short === "longlat" ? { from_greenwich: "pm" } : ANGLES, toDegrees);
  if (short !== "longlat") add(LENGTHS, (value) => value);
  if (
    short === "omerc" &&
    /^Hotine_Oblique_Mercator(_variant_A|_Azimuth_Natural_Origin)?$/i.test(String(projection.projName))
  )
    parts.push("+no_uoff");
  parts.push(`+a=${tidy(projection.a)} +b=${tidy(projection.b)}`);
  if (projection.datum_params) parts.push(`+towgs84=${projection.datum_params.join(",")}`);
  if (short !== "longlat")
    parts.push((projection.to_meter ?? 1) === 1 ? "+units=m" : `+to_meter=${projection.to_meter}`);
  return parts.join(" ");
}
