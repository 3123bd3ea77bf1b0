import type { ByteSink, Feature, Features, FormatOptions, Geometry, Notice, Position, Track } from "@spoor/core";
import { writeText } from "../bytes/write-text.js";
import { escapeXml } from "../text/xml.js";
import { toFeatures } from "./to-features.js";
import { toLonLat } from "./to-lon-lat.js";

export const KML_START =
  '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n';
export const KML_END = "</Document></kml>\n";
const STYLE =
  '<Style id="spoor"><IconStyle><scale>0.5</scale></IconStyle><LabelStyle><scale>0</scale></LabelStyle><LineStyle><color>ff009fe6</color><width>2</width></LineStyle><PolyStyle><color>55009fe6</color></PolyStyle></Style>\n';

function geometryXml(geometry: Geometry): string {
  const path = (positions: readonly Position[]): string => `<coordinates>${positions.join(" ")}</coordinates>`;
  if (geometry.type === "Point") return `<Point>${path([geometry.coordinates])}</Point>`;
  if (geometry.type === "LineString")
    return `<LineString><tessellate>1</tessellate>${path(geometry.coordinates)}</LineString>`;
  if (geometry.type === "Polygon") {
    const side = (i: number): string => (i === 0 ? "outerBoundaryIs" : "innerBoundaryIs");
    return `<Polygon>${geometry.coordinates.map((ring, i) => `<${side(i)}><LinearRing>${path(ring)}</LinearRing></${side(i)}>`).join("")}</Polygon>`;
  }
  const parts = geometry.coordinates.map((coordinates) =>
    geometryXml({ type: geometry.type.slice(5), coordinates } as Geometry),
  );
  return `<MultiGeometry>${parts.join("")}</MultiGeometry>`;
}

function placemark({ geometry, properties }: Feature): string {
  const name = escapeXml(String(properties.id ?? properties.name ?? ""));
  const time = typeof properties.t === "string" ? `<TimeStamp><when>${escapeXml(properties.t)}</when></TimeStamp>` : "";
  const data = Object.entries(properties).flatMap(([key, value]) =>
    value === null ? [] : `<Data name="${escapeXml(key)}"><value>${escapeXml(String(value))}</value></Data>`,
  );
  return `<Placemark><name>${name}</name>${time}<styleUrl>#spoor</styleUrl><ExtendedData>${data.join("")}</ExtendedData>${geometryXml(geometry)}</Placemark>\n`;
}

/** Writes features, or a track as timed points, in KML or, if the name ends in .kmz, zipped. */
export async function writeKml(
  data: Features | Track,
  sink: ByteSink,
  options: FormatOptions,
): Promise<readonly Notice[]> {
  const { features, notices } = toLonLat(toFeatures(data, options.asLines === true), "KML");
  const pieces = function* (): Generator<string> {
    yield KML_START + STYLE;
    for (const feature of features) yield placemark(feature);
    yield KML_END;
  };
  if (!/\.kmz$/i.test(sink.name)) await writeText(sink, pieces(), options);
  else
    await sink.write(
      (await import("../bytes/write-zip.js")).zipFiles({ "doc.kml": new TextEncoder().encode([...pieces()].join("")) }),
    );
  return notices;
}
