import proj4 from "proj4";
import { SpoorError } from "../errors/spoor-error.js";
import { type Crs, type CrsInput, WGS84 } from "./crs.js";
import table from "./epsg-table.json" with { type: "json" };
import { definitionsAgree } from "./transform.js";
import { type Projection, wktToDefinition } from "./wkt-to-definition.js";

// The table is derived from the EPSG Geodetic Parameter Dataset (IOGP) by scripts/epsg-table.mjs.
const entries: Readonly<Record<string, string | undefined>> = table;
const CURE = 'Give an EPSG code such as "EPSG:32632", a PROJ string, or WKT.';

function project(text: string): Projection {
  try {
    return new proj4.Proj(text) as unknown as Projection;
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

/** Names differ between EPSG and ESRI in punctuation and a few words. */
function nameKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/^gcs_/, "")
    .replace(/[^a-z0-9]/g, "")
    .replace(/^(wgs|nad|etrs|osgb|gda|ed)19(\d\d)/, "$1$2");
}

const withoutShift = (definition: string): string => definition.replace(/ \+(towgs84|nadgrids)=\S+/g, "");

function fromWkt(wkt: string): Crs {
  const name = /"([^"]*)"/.exec(wkt)?.[1] ?? "unnamed";
  const code = /(?:AUTHORITY|ID)\s*\[\s*"EPSG"\s*,\s*"?(\d+)"?\s*\]\s*\]$/i.exec(wkt)?.[1];
  if (code && entries[code]) return { ...fromEpsg(Number(code)), wkt };
  const crs = { ...fromDefinition(wktToDefinition(project(wkt)), name, null), wkt };
  if (!definitionsAgree(crs, wkt))
    throw new SpoorError(
      "invalid-crs",
      `The WKT of "${name}" has parts that Spoor cannot read.`,
      "Give its EPSG code or PROJ string.",
    );
  // An ESRI .prj names no code and no datum shift. The EPSG system of the same name and projection has both.
  const key = nameKey(name);
  for (const [candidate, entry = ""] of Object.entries(entries)) {
    if (nameKey(entry.slice(0, entry.indexOf("|"))) !== key) continue;
    const known = fromEpsg(Number(candidate));
    const bare = { ...crs, definition: withoutShift(crs.definition) };
    if (definitionsAgree(bare, withoutShift(known.definition))) return { ...known, wkt };
  }
  return crs;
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
