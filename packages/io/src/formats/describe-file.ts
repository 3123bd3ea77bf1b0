import {
  animalRuns,
  type ByteSource,
  type Crs,
  type Data,
  formatExtent,
  formatTime,
  geometryExtent,
  getNumbers,
  gridExtent,
  type LayerInfo,
  makeTable,
  pointsExtent,
  type Table,
  type Track,
  unionExtent,
} from "@spoor/core";
import { propertyNames } from "../vector/properties.js";
import { findFormat } from "./find-format.js";
import { keepAnimals, type ReadOptions, readersOf, readFound } from "./read-data.js";

type Fact = readonly [property: string, value: string | number];

const crsName = (crs: Crs | null): string => (crs ? `${crs.name}${crs.epsg ? ` (EPSG:${crs.epsg})` : ""}` : "none");

function trackFacts(track: Track): Fact[] {
  const t = track.columns.has("t") ? getNumbers(track, "t") : null;
  const runs = animalRuns(track);
  return [
    ["fixes", track.rowCount],
    ["animals", runs.length],
    ["crs", crsName(track.crs)],
    ["extent", formatExtent(pointsExtent({ x: getNumbers(track, "x"), y: getNumbers(track, "y") }))],
    ...runs.map(
      ({ id, start, end }): Fact => [
        `animal ${id}`,
        `${end - start} fixes${t ? `, ${formatTime(t[start])} to ${formatTime(t[end - 1])}` : ""}`,
      ],
    ),
  ];
}

function layerFact({ name, dataType, noData, time, categories, unit }: LayerInfo): Fact {
  const parts = [
    dataType,
    unit,
    noData !== undefined && `missing is ${noData}`,
    time !== undefined && formatTime(time),
    categories && `${categories.length || "unlabelled"} classes`,
  ];
  return [`layer ${name}`, parts.filter(Boolean).join(", ")];
}

function factsOf(data: Data): Fact[] {
  if (data.kind === "raster" || data.kind === "raster-source") {
    const { grid } = data;
    return [
      ["size", `${grid.width} × ${grid.height} cells`],
      ["cell", `${grid.cellWidth} × ${grid.cellHeight}`],
      ["crs", crsName(grid.crs)],
      ["extent", formatExtent(gridExtent(grid))],
      ...data.layers.map(layerFact),
    ];
  }
  if (data.kind === "geometry") {
    const extents = data.features.map(({ geometry }) => geometryExtent(geometry));
    return [
      ["features", data.features.length],
      ["types", [...new Set(data.features.map(({ geometry }) => geometry.type))].join(", ")],
      ["crs", crsName(data.crs)],
      ["extent", extents.length > 0 ? formatExtent(unionExtent(extents)) : "none"],
      ["attributes", propertyNames(data).join(", ")],
    ];
  }
  if (data.kind === "model") return [["model", `${data.format}, version ${data.formatVersion}`]];
  if (data.kind === "figure") return [];
  const columns = [...data.columns].map(([name, { type }]): Fact => [`column ${name}`, type]);
  return [...(data.kind === "track" ? trackFacts(data as Track) : [["rows", data.rowCount] as const]), ...columns];
}

/**
 * What a file holds and how it was understood, as a table of `property` and `value`, with the reader's notices.
 *
 * @example
 * (await describeFile(bytesSource("a,b\n1,2\n", { name: "small.csv" }))).columns.has("property"); // true
 */
export async function describeFile(source: ByteSource, options: ReadOptions = {}): Promise<Table> {
  const found = await findFormat(source, readersOf(options), options);
  let used: Readonly<Record<string, string>> = {};
  const onColumns = (roles: typeof used): void => {
    used = roles;
  };
  const isTrack = options.id ?? options.x ?? options.y ?? options.time;
  const data = keepAnimals(await readFound(found, isTrack ? "track" : undefined, { ...options, onColumns }), options);
  if (data.kind === "raster-source") await data.close?.();
  const facts: Fact[] = [
    ["file", source.name],
    ["format", `${found.reader.title}${found.packing ? `, in ${found.packing}` : ""}`],
    ["holds", data.kind.replace("-source", "")],
    ...Object.entries(data.kind === "track" ? used : {}).map(
      ([role, name]): Fact => [`${role} from`, name || "no column"],
    ),
    ...factsOf(data),
  ];
  return makeTable(
    { property: facts.map(([name]) => name), value: facts.map(([, value]) => String(value)) },
    { notices: data.notices },
  );
}
