import { type Crs, type CrsInput, parseCrs, SpoorError } from "@spoor/core";
import { toWkt } from "../crs/to-wkt.js";
import { type Directory, tagText } from "./directory.js";

/** The keys of the GeoTIFF standard (OGC 19-008), by number. */
export type GeoKeys = ReadonlyMap<number, readonly number[] | string>;

const USER_DEFINED = 32767;
const ESRI = "ESRI PE String = ";

const PROJECTIONS: Readonly<Record<number, string | undefined>> = {
  1: "tmerc",
  3: "omerc +no_uoff",
  7: "merc",
  8: "lcc",
  9: "lcc",
  10: "laea",
  11: "aea",
  12: "aeqd",
  13: "eqdc",
  14: "stere",
  15: "stere",
  16: "sterea",
  17: "eqc",
  18: "cass",
  19: "gnom",
  20: "mill",
  21: "ortho",
  22: "poly",
  23: "robin",
  24: "sinu",
  26: "nzmg",
  28: "cea",
  9815: "omerc",
};
const METRES: Readonly<Record<number, number | undefined>> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937, 9036: 1000 };
const ELLIPSOIDS: Readonly<Record<number, string | undefined>> = {
  7030: "WGS84",
  7019: "GRS80",
  7008: "clrk66",
  7004: "bessel",
  7022: "intl",
  7001: "airy",
  7024: "krass",
};

export function readGeoKeys({
  geoKeys = new Uint16Array(),
  geoDoubles = new Float64Array(),
  geoText,
}: Directory): GeoKeys {
  const keys = new Map<number, readonly number[] | string>();
  const text = tagText(geoText);
  for (let at = 4; at + 4 <= Math.min(geoKeys.length, 1024); at += 4) {
    const [key, place, count, value] = geoKeys.subarray(at, at + 4);
    if (place === 34737) keys.set(key, text.slice(value, value + count).replace(/\|$/, ""));
    else keys.set(key, place === 34736 ? [...geoDoubles.subarray(value, value + Math.min(count, 7))] : [value]);
  }
  return keys;
}

function unreadable(what: string): SpoorError {
  return new SpoorError("invalid-crs", `The user-defined CRS has ${what}, which Spoor does not read.`, "Give --crs.");
}

function firstOf(keys: GeoKeys, ...numbers: number[]): number | undefined {
  return numbers.map((key) => keys.get(key)?.[0]).find((value) => typeof value === "number");
}

function datumTerms(keys: GeoKeys): string {
  const [system, datum] = [firstOf(keys, 2048), firstOf(keys, 2050)];
  const code = system && system !== USER_DEFINED ? system : datum && datum > 6000 && datum < 7000 ? datum - 2000 : null;
  const shift = keys.has(2062) ? ` +towgs84=${keys.get(2062)}` : "";
  if (code) {
    const known = parseCrs(code).definition.replace("+proj=longlat ", "");
    return shift && !known.includes("+datum") ? known.replace(/ \+towgs84=\S+/, "") + shift : known;
  }
  const [a, b, rf, pm] = [2057, 2058, 2059, 2061].map((key) => firstOf(keys, key));
  const named = ELLIPSOIDS[firstOf(keys, 2056) ?? 0];
  if (!a && !named) throw unreadable("no ellipsoid");
  return `${a ? `+a=${a} ${rf ? `+rf=${rf}` : `+b=${b ?? a}`}` : `+ellps=${named}`}${pm ? ` +pm=${pm}` : ""}${shift}`;
}

function projectionTerms(keys: GeoKeys, metres: number): string {
  const [method = 0, code = 0] = [firstOf(keys, 3075), firstOf(keys, 3074)];
  if (code > 16000 && code <= 16160 && code % 100 <= 60)
    return `+proj=utm +zone=${code % 100}${code > 16100 ? " +south" : ""}`;
  let proj = PROJECTIONS[method];
  if (!proj) throw unreadable(`projection ${method || code}`);
  const lat = firstOf(keys, 3081, 3085, 3089) ?? 0;
  let terms: Record<string, number | undefined> = {
    lat_0: lat,
    lon_0: firstOf(keys, 3095, 3080, 3084, 3088) ?? 0,
    lat_1: firstOf(keys, 3078),
    lat_2: firstOf(keys, 3079),
    k: firstOf(keys, 3092, 3093),
    x_0: (firstOf(keys, 3082, 3086, 3090) ?? 0) * metres,
    y_0: (firstOf(keys, 3083, 3087, 3091) ?? 0) * metres,
  };
  if (method === 9) terms.lat_1 = lat;
  if (method === 15) terms = { ...terms, lat_0: lat < 0 ? -90 : 90, lat_ts: Math.abs(lat) === 90 ? undefined : lat };
  if (/^(merc|eqc|cea)$/.test(proj)) terms = { ...terms, lat_1: undefined, lat_ts: terms.lat_1 };
  if (proj.startsWith("omerc")) {
    const alpha = firstOf(keys, 3094);
    if (method === 9815 && alpha === 90) proj = "somerc";
    else terms = { ...terms, lon_0: undefined, lonc: terms.lon_0, alpha, gamma: firstOf(keys, 3096) ?? alpha };
  }
  return `+proj=${proj}${Object.entries(terms)
    .flatMap(([name, value]) => (value === undefined ? [] : ` +${name}=${value}`))
    .join("")}`;
}

/** The CRS that a file's keys describe: an EPSG code, ESRI's WKT, or a PROJ string of its user-defined parts. */
export function crsOfKeys(keys: GeoKeys): CrsInput | null {
  const [model, system, projected] = [1024, 2048, 3072].map((key) => firstOf(keys, key));
  const unit = firstOf(keys, 3076);
  const metres = METRES[unit ?? 9001] ?? firstOf(keys, 3077);
  if (projected && projected !== USER_DEFINED) {
    const crs = parseCrs(projected);
    if (!unit || !metres || crs.isLonLat || Math.abs(metres / crs.metresPerUnit - 1) < 1e-9) return crs;
    return `${crs.definition.replace(/ \+(units|to_meter)=\S+/, "")} +to_meter=${metres}`;
  }
  const wkt = [3073, 1026, 2049].map((key) => String(keys.get(key))).find((text) => text.includes(ESRI));
  if (wkt) return wkt.slice(wkt.indexOf(ESRI) + ESRI.length);
  const isProjected = model === 1 || keys.has(3075) || keys.has(3074);
  if (!isProjected && system && system !== USER_DEFINED) return system;
  if (![2048, 2050, 2056, 2057, 3074, 3075].some((key) => keys.has(key))) return null;
  if (![9102, 9122].includes(firstOf(keys, 2054) ?? 9102)) throw unreadable("angles that are not degrees");
  if (!isProjected) return `+proj=longlat ${datumTerms(keys)}`;
  if (!metres) throw unreadable(`the unit ${unit}`);
  return `${projectionTerms(keys, metres)} ${datumTerms(keys)} ${metres === 1 ? "+units=m" : `+to_meter=${metres}`}`;
}

/** The keys for a CRS. One without an EPSG code goes in as WKT, in the way of ESRI that GDAL reads too. */
export function keysOfCrs(crs: Crs): { geoKeys: Uint16Array; geoText?: string } {
  const pack = (...keys: number[][]): Uint16Array => Uint16Array.from([1, 1, 0, keys.length, ...keys.flat()]);
  const isArea = [1025, 0, 1, 1];
  if (crs.epsg && crs.epsg < USER_DEFINED) {
    return { geoKeys: pack([1024, 0, 1, crs.isLonLat ? 2 : 1], isArea, [crs.isLonLat ? 2048 : 3072, 0, 1, crs.epsg]) };
  }
  const geoText = `${ESRI}${toWkt(crs).replace(/[^ -{]/g, " ")}|`;
  return { geoKeys: pack([1024, 0, 1, USER_DEFINED], isArea, [3073, 34737, geoText.length, 0]), geoText };
}
