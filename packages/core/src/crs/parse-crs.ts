import proj4 from "proj4";
import { SpoorError } from "../errors/spoor-error.js";
import { type Crs, type CrsInput, WGS84 } from "./crs.js";
import table from "./epsg-table.json" with { type: "json" };
import aliases from "./esri-names.json" with { type: "json" };
import { childOf, findIn, nameKey, parseWkt, unreadableWkt } from "./parse-wkt.js";
import { definitionsAgree } from "./transform.js";
import { wktToDefinition } from "./wkt-to-definition.js";

// The table is derived from the EPSG Geodetic Parameter Dataset (IOGP) by scripts/epsg-table.mjs.
const entries: Readonly<Record<string, string | undefined>> = table;
const CURE = 'Give an EPSG code such as "EPSG:32632", a PROJ string, or WKT.';

function project(text: string): { readonly to_meter?: number } {
  try {
    return new proj4.Proj(text) as { to_meter?: number };
  } catch {
    throw new SpoorError("invalid-crs", `"${text.slice(0, 120)}" is not a CRS that Spoor can read.`, CURE);
  }
}

function fromDefinition(definition: string, name: string, epsg: number | null): Crs {
  const isLonLat = /\+proj=(longlat|latlong|lonlat|latlon)\b/.test(definition);
  const metresPerUnit = isLonLat ? Number.NaN : (project(definition).to_meter ?? 1);
  return { name, epsg, definition, isLonLat, metresPerUnit };
}

function fromEpsg(code: number): Crs {
  const [name, definition] = entries[code]?.split("|") ?? [];
  if (definition) return fromDefinition(definition, name, code);
  throw new SpoorError(
    "unknown-epsg",
    `EPSG:${code} is not a 2D system that Spoor knows.`,
    "Check the code, or give the system as a PROJ string or WKT.",
  );
}

function fromProjString(text: string): Crs {
  const definition = text
    .replace(/\s*\+(no_defs|wktext|type=crs)/g, "")
    .replace(/\+proj=(latlong|lonlat|latlon)\b/, "+proj=longlat")
    .replace(/\s+/g, " ")
    .trim();
  if (/\+nadgrids=(?!@null)|\+datum=NAD27/i.test(definition)) {
    throw new SpoorError(
      "invalid-crs",
      `"${text}" needs a datum grid file, which Spoor does not have.`,
      "Give its EPSG code, or a +towgs84 shift.",
    );
  }
  project(definition);
  return definition === WGS84.definition ? WGS84 : fromDefinition(definition, definition, null);
}

function codesNamed(name: string): number[] {
  const key = nameKey(name);
  const named = Object.entries(entries).filter(([, entry = ""]) => nameKey(entry.slice(0, entry.indexOf("|"))) === key);
  const aliased = Object.entries(aliases).filter(([alias]) => alias === name);
  return [...named.map(([code]) => Number(code)), ...aliased.map(([, code]) => code)];
}

function shiftOf(geographicName: string): string {
  return /\+towgs84=\S+/.exec(entries[codesNamed(geographicName)[0]] ?? "")?.[0] ?? "";
}

const withoutShift = (definition: string): string => definition.replace(/ \+(towgs84|nadgrids)=\S+/g, "");

function fromWkt(wkt: string): Crs {
  const tree = parseWkt(wkt);
  const system = findIn(tree, "PROJCS", "PROJCRS") ?? findIn(tree, "GEOGCS", "GEOGCRS", "GEODCRS");
  if (!system) throw unreadableWkt("describes neither a projected nor a geographic system");
  const [authority, code] = childOf(system, "AUTHORITY", "ID")?.values ?? [];
  if (authority?.toUpperCase() === "EPSG" && entries[Number(code)]) return { ...fromEpsg(Number(code)), wkt };
  if (tree.keyword === "BOUNDCRS") throw unreadableWkt("has a datum shift in WKT 2, which Spoor does not read");
  const crs = { ...fromDefinition(wktToDefinition(system, shiftOf), system.values[0] ?? "unnamed", null), wkt };
  // An ESRI .prj names no code, and the best datum shift depends on the region. The EPSG twin has both.
  const bare = { ...crs, definition: withoutShift(crs.definition) };
  const twin = codesNamed(crs.name)
    .map(fromEpsg)
    .find((known) => definitionsAgree(bare, withoutShift(known.definition)));
  return twin && !findIn(system, "TOWGS84") ? { ...twin, wkt } : crs;
}

/**
 * Reads an EPSG code, a PROJ string or WKT, offline. Datums are shifted by Helmert parameters, which are good to a few
 * metres; no grid files are used.
 *
 * @example
 * parseCrs("EPSG:3035").isLonLat; // false
 */
export function parseCrs(input: CrsInput): Crs {
  if (typeof input === "object" && input !== null) return input;
  const text = String(input).trim();
  const code = /^(?:\+init=)?(?:urn:ogc:def:crs:)?(?:EPSG:(?:[\d.]*:)?)?\s*(\d{1,6})(?: \+no_defs)?$/i.exec(text)?.[1];
  if (code) return fromEpsg(Number(code));
  if (/^(wgs ?84|lon\/?lat|(urn:ogc:def:crs:)?(OGC:([\d.]*:)?)?CRS84)$/i.test(text)) return WGS84;
  if (text.includes("+proj=") && text.startsWith("+")) return fromProjString(text);
  if (/^[A-Z_]+\s*\[/i.test(text) && text.length < 100_000) return fromWkt(text);
  throw new SpoorError("invalid-crs", `"${text.slice(0, 120)}" is not a CRS.`, CURE);
}
