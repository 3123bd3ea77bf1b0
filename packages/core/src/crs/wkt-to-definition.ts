import { childOf, findIn, nameKey, unreadableWkt, type WktNode } from "./parse-wkt.js";

// proj4 reads WKT too, but places some of ESRI's polar systems thousands of kilometres off. Here a method or a parameter
// that is not listed is refused.
const METHODS: Readonly<Record<string, RegExp>> = {
  tmerc: /^(transversemercator|gausskruger)$/,
  lcc: /^lambert(conformalconic|conicconformal)([12]sp)?$/,
  aea: /^albers(conic)?(equalarea)?$/,
  laea: /^lambertazimuthalequalarea$/,
  aeqd: /^azimuthalequidistant$/,
  eqdc: /^equidistantconic$/,
  merc: /^(mercator([12]sp|variant[ab]|auxiliarysphere)?|popularvisualisationpseudomercator)$/,
  stere: /^(polarstereographic(variant[ab])?|stereographic((north|south)pole)?)$/,
  sterea: /^(oblique|double)stereographic$/,
  omerc: /^hotineobliquemercator(variant[ab]|azimuthcenter)?$/,
  cass: /^cassini(soldner)?$/,
  poly: /^(american)?polyconic$/,
  cea: /^(lambert)?cylindricalequalarea$/,
  eqc: /^(equirectangular|equidistantcylindrical|platecarree)$/,
  sinu: /^sinusoidal$/,
  moll: /^mollweide$/,
  eqearth: /^equalearth$/,
  nzmg: /^newzealandmapgrid$/,
};

const PARAMETERS: Readonly<Record<string, RegExp>> = {
  lat_0: /^latitudeof(origin|center|(natural|false)origin|projectioncentre)$/,
  lon_0: /^(centralmeridian|longitudeof(origin|center|(natural|false)origin|projectioncentre))$/,
  lat_1: /^(standardparallel1|latitudeof(1st)?standardparallel)$/,
  lat_2: /^(standardparallel2|latitudeof2ndstandardparallel)$/,
  alpha: /^azimuth(ofinitialline|atprojectioncentre)?$/,
  gamma: /^(rectifiedgridangle|anglefromrectifiedtoskewgrid)$/,
  k: /^scalefactor(atnaturalorigin|oninitialline|atprojectioncentre)?$/,
  x_0: /^(falseeasting|eastingat(falseorigin|projectioncentre))$/,
  y_0: /^(falsenorthing|northingat(falseorigin|projectioncentre))$/,
  ignored: /^auxiliaryspheretype$/,
};

const UNITS = ["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];
const DEGREE = Math.PI / 180;

function lookUp(table: Readonly<Record<string, RegExp>>, what: string, name: string | undefined): string {
  const found = Object.keys(table).find((key) => table[key].test(nameKey(name)));
  if (found) return found;
  throw unreadableWkt(`has the ${what} "${name}", which Spoor does not read`);
}

function numberOf(node: WktNode | undefined, index: number, factor = 1): number {
  const value = Number(node?.values[index]) * factor;
  if (!Number.isFinite(value)) throw unreadableWkt(`lacks a number in ${node?.keyword ?? "its ellipsoid"}`);
  return Number(value.toPrecision(14));
}

/** The size of a node's unit, in metres or radians. WKT 2 may give it on the axes. */
function unitOf(node: WktNode | undefined, fallback: number): number {
  const unit = childOf(node, ...UNITS) ?? childOf(childOf(node, "AXIS"), ...UNITS);
  return unit ? numberOf(unit, 1) : fallback;
}

function datumOf(system: WktNode, base: WktNode, shiftOf: (name: string) => string): string {
  const ellipsoid = findIn(base, "SPHEROID", "ELLIPSOID");
  const a = numberOf(ellipsoid, 1, unitOf(ellipsoid, 1));
  const rf = numberOf(ellipsoid, 2);
  const meridian = childOf(base, "PRIMEM");
  const pm = meridian ? numberOf(meridian, 1, unitOf(meridian, DEGREE) / DEGREE) : 0;
  const own = findIn(system, "TOWGS84");
  const shift = own ? `+towgs84=${own.values.map((_, i) => numberOf(own, i))}` : shiftOf(base.values[0]);
  if (a === 6378137 && rf === 298.257223563 && !/[1-9]/.test(shift.slice(9)) && pm === 0) return "+datum=WGS84";
  return [`+a=${a}`, rf === 0 ? `+b=${a}` : `+rf=${rf}`, pm !== 0 && `+pm=${pm}`, shift].filter(Boolean).join(" ");
}

/** Moves the parameters that WKT and PROJ name differently for some methods. */
function adapt(
  proj: string,
  method: string,
  given: Record<string, number>,
): [string, Record<string, number | undefined>] {
  const { lat_0, lat_1, lon_0, alpha, gamma } = given;
  if (proj === "stere" && method !== "stereographic") {
    const ts = lat_1 ?? lat_0;
    return [
      proj,
      { ...given, lat_1: undefined, lat_0: ts < 0 ? -90 : 90, lat_ts: Math.abs(ts) === 90 ? undefined : ts },
    ];
  }
  if (proj === "merc" || proj === "cea" || proj === "eqc") return [proj, { ...given, lat_1: undefined, lat_ts: lat_1 }];
  if (proj === "lcc") return [proj, { ...given, lat_1: lat_1 ?? lat_0 }];
  if (proj !== "omerc") return [proj, given];
  const isCentred = /variantb|center/.test(method);
  if (isCentred && alpha === 90) return ["somerc", { ...given, alpha: undefined, gamma: undefined }];
  return [isCentred ? proj : "omerc +no_uoff", { ...given, lon_0: undefined, lonc: lon_0, gamma: gamma ?? alpha }];
}

/** The PROJ string of a geographic or projected system. `shiftOf` gives the +towgs84 of a geographic system's name. */
export function wktToDefinition(system: WktNode, shiftOf: (name: string) => string): string {
  const base = findIn(system, "GEOGCS", "BASEGEOGCRS", "BASEGEODCRS", "GEOGCRS", "GEODCRS");
  if (!base) throw unreadableWkt("has no datum");
  const datum = datumOf(system, base, shiftOf);
  const angle = unitOf(base, DEGREE);
  if (base === system) {
    if (Math.abs(angle / DEGREE - 1) > 1e-9) throw unreadableWkt("is not in degrees");
    return `+proj=longlat ${datum}`;
  }
  if (
    system.children.filter(
      (child) =>
        child.keyword === "AXIS" &&
        /^(south|west)$/i.test(child.values[1]) &&
        /westing|southing/i.test(child.values[0]),
    ).length > 0
  ) {
    throw unreadableWkt("has axes that point south or west");
  }
  const conversion = childOf(system, "CONVERSION") ?? system;
  const name = childOf(conversion, "PROJECTION", "METHOD")?.values[0];
  const length = unitOf(system, 1);
  const given: Record<string, number> = { lat_0: 0, lon_0: 0, x_0: 0, y_0: 0 };
  for (const node of conversion.children.filter((child) => child.keyword === "PARAMETER")) {
    const key = lookUp(PARAMETERS, "parameter", node.values[0]);
    const factor =
      key === "k" ? 1 : key === "x_0" || key === "y_0" ? unitOf(node, length) : unitOf(node, angle) / DEGREE;
    if (key !== "ignored") given[key] = Number(numberOf(node, 1, factor).toFixed(11));
  }
  const [proj, parameters] = adapt(lookUp(METHODS, "projection", name), nameKey(name), given);
  const isWebMercator = /auxiliarysphere|pseudomercator/.test(nameKey(name) + nameKey(system.values[0]));
  return [
    `+proj=${proj}`,
    ...Object.entries(parameters).flatMap(([key, value]) => (value === undefined ? [] : `+${key}=${value}`)),
    isWebMercator ? "+a=6378137 +b=6378137 +nadgrids=@null" : datum,
    length === 1 ? "+units=m" : `+to_meter=${length}`,
  ].join(" ");
}
