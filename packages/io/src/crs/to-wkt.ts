import { type Crs, parseCrs, SpoorError } from "@spoor/core";

/** Semi-major axis and inverse flattening, by PROJ's names. */
const ELLIPSOIDS: Readonly<Record<string, readonly [number, number]>> = {
  WGS84: [6378137, 298.257223563],
  GRS80: [6378137, 298.257222101],
  GRS67: [6378160, 298.247167427],
  GSK2011: [6378136.5, 298.2564151],
  IAU76: [6378140, 298.257],
  NWL9D: [6378145, 298.25],
  WGS72: [6378135, 298.26],
  airy: [6377563.396, 299.3249646],
  aust_SA: [6378160, 298.25],
  bess_nam: [6377483.865, 299.1528128],
  bessel: [6377397.155, 299.1528128],
  clrk66: [6378206.4, 294.9786982139],
  clrk80: [6378249.145, 293.4663],
  clrk80ign: [6378249.2, 293.4660212936269],
  evrst30: [6377276.345, 300.8017],
  evrst48: [6377304.063, 300.8017],
  evrstSS: [6377298.556, 300.8017],
  helmert: [6378200, 298.3],
  hough: [6378270, 297],
  intl: [6378388, 297],
  krass: [6378245, 298.3],
  sphere: [6370997, 0],
};

/** A datum's ellipsoid, and the names that ESRI gives its geographic system and itself. */
const DATUMS: Readonly<Record<string, readonly [string, string, string]>> = {
  WGS84: ["WGS84", "GCS_WGS_1984", "D_WGS_1984"],
  NAD83: ["GRS80", "GCS_North_American_1983", "D_North_American_1983"],
};

const MERIDIANS: Readonly<Record<string, number>> = {
  bogota: -74.0809166666667,
  brussels: 4.367975,
  ferro: -17.6666666666667,
  jakarta: 106.807719444444,
  lisbon: -9.13190611111111,
  oslo: 10.7229166666667,
  paris: 2.33722916666667,
  rome: 12.4523333333333,
  stockholm: 18.0582777777778,
};

const ORIGIN = "lat_0=latitude_of_origin lon_0=central_meridian";
const CENTRE = "lat_0=latitude_of_center lon_0=longitude_of_center";
const PARALLELS = "lat_1=standard_parallel_1 lat_2=standard_parallel_2";
const SCALE = "k=scale_factor";
const MERIDIAN = "lon_0=central_meridian";

/** Each projection's name in WKT 1, and the names of its parameters. */
const METHODS: Readonly<Record<string, string>> = {
  tmerc: `Transverse_Mercator ${ORIGIN} ${SCALE}`,
  lcc: `Lambert_Conformal_Conic_2SP ${ORIGIN} ${PARALLELS}`,
  lcc1: `Lambert_Conformal_Conic_1SP ${ORIGIN} ${SCALE}`,
  aea: `Albers_Conic_Equal_Area ${CENTRE} ${PARALLELS}`,
  laea: `Lambert_Azimuthal_Equal_Area ${CENTRE}`,
  aeqd: `Azimuthal_Equidistant ${CENTRE}`,
  eqdc: `Equidistant_Conic ${CENTRE} ${PARALLELS}`,
  merc: `Mercator_1SP ${MERIDIAN} ${SCALE}`,
  merc2: `Mercator_2SP lat_ts=standard_parallel_1 ${MERIDIAN}`,
  web: `Mercator_Auxiliary_Sphere ${MERIDIAN} lat_ts=standard_parallel_1 none=Auxiliary_Sphere_Type`,
  polar: `Polar_Stereographic lat_ts=latitude_of_origin ${MERIDIAN} ${SCALE}`,
  stere: `Stereographic ${ORIGIN} ${SCALE}`,
  sterea: `Oblique_Stereographic ${ORIGIN} ${SCALE}`,
  omerc: `Hotine_Oblique_Mercator_Azimuth_Center ${CENTRE} alpha=azimuth gamma=rectified_grid_angle ${SCALE}`,
  omerc0: `Hotine_Oblique_Mercator ${CENTRE} alpha=azimuth gamma=rectified_grid_angle ${SCALE}`,
  cass: `Cassini_Soldner ${ORIGIN}`,
  poly: `Polyconic ${ORIGIN}`,
  cea: `Cylindrical_Equal_Area lat_ts=standard_parallel_1 ${MERIDIAN}`,
  eqc: `Equirectangular lat_ts=standard_parallel_1 ${MERIDIAN}`,
  sinu: "Sinusoidal lon_0=longitude_of_center",
  moll: `Mollweide ${MERIDIAN}`,
  eqearth: `Equal_Earth ${MERIDIAN}`,
  nzmg: `New_Zealand_Map_Grid ${ORIGIN}`,
};

type Terms = Record<string, string | undefined>;

function methodOf(given: Terms): [string, Terms] {
  const terms: Terms = { ...given, k: given.k ?? given.k_0 ?? "1" };
  const { proj = "", lat_0, lat_1, lat_2, lat_ts, alpha, gamma } = terms;
  if (proj === "utm") {
    return [
      "tmerc",
      {
        lon_0: `${Number(terms.zone) * 6 - 183}`,
        k: "0.9996",
        x_0: "500000",
        y_0: "south" in terms ? "10000000" : "0",
      },
    ];
  }
  if (proj === "lcc" && !lat_2 && Number(lat_0 ?? lat_1) === Number(lat_1)) return ["lcc1", { ...terms, lat_0: lat_1 }];
  if (proj === "lcc") return [Number(terms.k) === 1 ? proj : "scaled lcc", { ...terms, lat_2: lat_2 ?? lat_1 }];
  if (proj === "merc") return [terms.nadgrids === "@null" ? "web" : Number(lat_ts) ? "merc2" : proj, terms];
  if (proj === "stere" && Math.abs(Number(lat_0)) === 90) return ["polar", { ...terms, lat_ts: lat_ts ?? lat_0 }];
  if (proj === "somerc") return ["omerc", { ...terms, alpha: "90", gamma: "90" }];
  if (proj !== "omerc") return [proj, terms];
  return [
    "no_uoff" in terms ? "omerc0" : proj,
    { ...terms, lon_0: terms.lonc, gamma: gamma ?? alpha, alpha: alpha ?? gamma },
  ];
}

function ellipsoidOf({ datum = "", ellps, R, a = R, b, rf }: Terms): readonly [number, number] | undefined {
  if (a) return [Number(a), rf ? Number(rf) : b && Number(b) !== Number(a) ? Number(a) / (Number(a) - Number(b)) : 0];
  return ELLIPSOIDS[ellps ?? DATUMS[datum]?.[0] ?? ""];
}

/** A CRS in WKT 1, as a .prj file holds it. */
export function toWkt(crs: Crs): string {
  if (/^(PROJCS|GEOGCS)\[/.test(crs.wkt ?? "")) return crs.wkt as string;
  const given: Terms = Object.fromEntries(crs.definition.split(" ").map((term) => term.slice(1).split("=")));
  const [key, terms] = methodOf(given);
  const isWgs84 = key === "web" || !(given.datum ?? given.ellps ?? given.a ?? given.R);
  const ellipsoid = isWgs84 ? ELLIPSOIDS.WGS84 : ellipsoidOf(given);
  const pm = MERIDIANS[given.pm ?? ""] ?? Number(given.pm ?? 0);
  if (
    !ellipsoid ||
    Number.isNaN(pm) ||
    given.axis ||
    !(crs.isLonLat || METHODS[key]) ||
    (given.datum && !DATUMS[given.datum])
  ) {
    const cause = `Spoor cannot write ${crs.name} as WKT, which this format needs.`;
    throw new SpoorError("unsupported-crs", cause, "Project the data to another CRS, or write another format.");
  }
  const [, system = "GCS_unknown", datum = "D_unknown"] = DATUMS[isWgs84 ? "WGS84" : (given.datum ?? "")] ?? [];
  const shift = given.towgs84 ? `,TOWGS84[${[...given.towgs84.split(","), 0, 0, 0, 0].slice(0, 7)}]` : "";
  const name = crs.name.startsWith("+") ? "unknown" : crs.name.replaceAll('"', "'");
  const authority = crs.epsg ? `,AUTHORITY["EPSG","${crs.epsg}"]` : "";
  const spheroid = `SPHEROID["${datum === "D_WGS_1984" ? "WGS_1984" : (given.ellps ?? "unknown")}",${ellipsoid}]`;
  const base = `DATUM["${datum}",${spheroid}${shift}],PRIMEM["${pm ? "unknown" : "Greenwich"}",${pm}],UNIT["Degree",0.0174532925199433]`;
  if (crs.isLonLat) return `GEOGCS["${crs.epsg && system === "GCS_unknown" ? name : system}",${base}${authority}]`;
  const [method, ...pairs] = METHODS[key].split(" ");
  const unit = parseCrs(crs).metresPerUnit;
  const parameters = [
    ...pairs.map((pair) => pair.split("=")).map(([term, label]) => [label, Number(terms[term] ?? 0)]),
    ["false_easting", Number(terms.x_0 ?? 0) / unit],
    ["false_northing", Number(terms.y_0 ?? 0) / unit],
  ].map(([label, value]) => `PARAMETER["${label}",${value}]`);
  return `PROJCS["${name}",GEOGCS["${system}",${base}],PROJECTION["${method}"],${parameters},UNIT["${unit === 1 ? "Meter" : "unknown"}",${unit}]${authority}]`;
}
