import { type CrsInput, SpoorError } from "@spoor/core";
import { numbersOf, textOf, type Variable } from "./variable.js";

const PROJECTIONS = new Map([
  ["latitude_longitude", "longlat"],
  ["transverse_mercator", "tmerc"],
  ["lambert_conformal_conic", "lcc"],
  ["albers_conical_equal_area", "aea"],
  ["lambert_azimuthal_equal_area", "laea"],
  ["azimuthal_equidistant", "aeqd"],
  ["polar_stereographic", "stere"],
  ["stereographic", "stere"],
  ["mercator", "merc"],
  ["lambert_cylindrical_equal_area", "cea"],
  ["sinusoidal", "sinu"],
]);

/** The CRS of a CF grid mapping: its WKT or PROJ string if it has one, or else its parameters. `metres` is the unit of x. */
export function crsOfMapping(mapping: Variable, metres: number): CrsInput {
  const stated = ["spoor_crs", "crs_wkt", "spatial_ref", "proj4", "proj4text", "proj4_params", "epsg_code"]
    .map((name) => textOf(mapping, name))
    .find(Boolean);
  if (stated) return stated;
  const proj = PROJECTIONS.get(textOf(mapping, "grid_mapping_name"));
  if (!proj)
    throw new SpoorError(
      "invalid-crs",
      `The grid mapping is "${textOf(mapping, "grid_mapping_name")}", which Spoor does not read.`,
      "Give --crs.",
    );
  const first = (...names: string[]): number | undefined => names.flatMap((name) => numbersOf(mapping, name))[0];
  const [lat_1, lat_2 = lat_1] = numbersOf(mapping, "standard_parallel");
  const [a, rf] = [first("semi_major_axis", "earth_radius"), first("inverse_flattening") || undefined];
  const projected = {
    lat_0: first("latitude_of_projection_origin") ?? 0,
    lon_0:
      first(
        "longitude_of_central_meridian",
        "longitude_of_projection_origin",
        "straight_vertical_longitude_from_pole",
      ) ?? 0,
    k: first("scale_factor_at_central_meridian", "scale_factor_at_projection_origin"),
    x_0: (first("false_easting") ?? 0) * metres,
    y_0: (first("false_northing") ?? 0) * metres,
    ...(proj === "lcc" || proj === "aea" ? { lat_1, lat_2 } : { lat_ts: lat_1 }),
  };
  const terms = {
    ...(proj === "longlat" ? {} : projected),
    ...(a ? { a, rf, b: rf ? undefined : (first("semi_minor_axis") ?? a) } : { datum: "WGS84" }),
  };
  return `+proj=${proj}${Object.entries(terms)
    .flatMap(([term, value]) => (value === undefined ? [] : ` +${term}=${value}`))
    .join("")}`;
}
