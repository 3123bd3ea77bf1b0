import { SpoorError } from "../errors/spoor-error.js";

/** A coordinate reference system, as plain data. Axes are always east (or longitude), then north. */
export interface Crs {
  readonly name: string;
  readonly epsg: number | null;
  /** A PROJ string. */
  readonly definition: string;
  readonly isLonLat: boolean;
  /** The length of one unit of x or y. NaN for lon/lat. */
  readonly metresPerUnit: number;
  /** The text that it was read from, if that was WKT. */
  readonly wkt?: string;
}

/** A CRS, or what `parseCrs` reads: an EPSG code, a PROJ string or WKT. */
export type CrsInput = Crs | string | number;

/** Longitude and latitude on WGS 84 (EPSG:4326), as GPS gives them. */
export const WGS84: Crs = {
  name: "WGS 84",
  epsg: 4326,
  definition: "+proj=longlat +datum=WGS84",
  isLonLat: true,
  metresPerUnit: NaN,
};

/** Constructors take a parsed CRS, so that a bundle that parses none leaves out the EPSG table. */
export function checkCrs(crs: Crs | null | undefined): Crs | null {
  if (crs === undefined || crs === null) return null;
  if (typeof crs === "object") return crs;
  throw new SpoorError(
    "invalid-crs",
    `The CRS is ${JSON.stringify(crs)}, not a parsed CRS.`,
    `Pass parseCrs(${JSON.stringify(crs)}).`,
  );
}

/** Returns a known CRS, or throws `no-crs`, which names the `method` that needs one. */
export function requireCrs(crs: Crs | null, method: string): Crs {
  if (crs) return crs;
  throw new SpoorError(
    "no-crs",
    `${method} needs to know where on the globe the data lie, and they have no CRS.`,
    "Give one with the option crs, such as --crs EPSG:32632.",
  );
}
