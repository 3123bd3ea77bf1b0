import {
  type ByteSource,
  type Cell,
  type Features,
  type Geometry,
  makeFeatures,
  type Position,
  WGS84,
} from "@spoor/core";
import { damaged, excerpt } from "../bytes/file-errors.js";
import { readText } from "../text/encodings.js";
import { childNamed, descendants, parseXml, type XmlElement } from "../text/xml.js";
import { typedCell } from "./properties.js";
import { emptyNotice, mergeGeometries, tidyRing } from "./tidy-geometry.js";

function positionOf(file: string, tuple: string, separator: string | RegExp): Position {
  const [x, y] = tuple
    .trim()
    .split(separator)
    .map((part) => (part === "" ? Number.NaN : Number(part)));
  if (Math.abs(x) <= 360 && Math.abs(y) <= 90) return [x, y];
  throw damaged(file, `"${excerpt(tuple)}" is not a longitude and a latitude`);
}

function geometriesOf(file: string, element: XmlElement): Geometry[] {
  const path = (node: XmlElement): Position[] =>
    (childNamed(node, "coordinates")?.text ?? "")
      .replace(/\s+/g, " ")
      .replace(/ ?, ?/g, ",")
      .split(" ")
      .filter(Boolean)
      .map((tuple) => positionOf(file, tuple, ","));
  const { name } = element;
  if (name === "Point") return path(element).map((coordinates) => ({ type: "Point", coordinates }));
  if (name === "LineString" || name === "LinearRing") return [{ type: "LineString", coordinates: path(element) }];
  if (name === "Track")
    return [
      {
        type: "LineString",
        coordinates: descendants(element, "coord").flatMap(({ text }) =>
          text.trim() ? [positionOf(file, text, /\s+/)] : [],
        ),
      },
    ];
  if (name === "Polygon") {
    const rings = ["outerBoundaryIs", "innerBoundaryIs"]
      .flatMap((side) => descendants(element, side))
      .flatMap((side) => descendants(side, "LinearRing"));
    return [{ type: "Polygon", coordinates: rings.map((ring, i) => tidyRing(path(ring), i)) }];
  }
  return /^(Placemark|MultiGeometry|MultiTrack)$/.test(name)
    ? mergeGeometries(element.children.flatMap((child) => geometriesOf(file, child)))
    : [];
}

function propertiesOf(file: string, placemark: XmlElement, folder: XmlElement | undefined): Record<string, Cell> {
  const [name, description, folderName] = [
    childNamed(placemark, "name"),
    childNamed(placemark, "description"),
    childNamed(folder, "name"),
  ].map((node) => node?.text.trim());
  const [stamp, span] = [childNamed(placemark, "TimeStamp"), childNamed(placemark, "TimeSpan")];
  const time = (childNamed(stamp, "when") ?? childNamed(span, "begin"))?.text.trim();
  const data = childNamed(placemark, "ExtendedData");
  const fields = [...descendants(data, "Data"), ...descendants(data, "SimpleData")].map((field): [string, Cell] => {
    const { text } = childNamed(field, "value") ?? field;
    return [field.attributes.name ?? "value", field.attributes.name === "id" ? text : typedCell(text)];
  });
  const times = descendants(placemark, "Track").flatMap((track) => {
    const [whens, coords] = [descendants(track, "when"), descendants(track, "coord")];
    if (whens.length !== coords.length)
      throw damaged(file, `a track has ${whens.length} times for ${coords.length} places`);
    return whens.filter((_, i) => coords[i].text.trim()).map(({ text }) => text.trim());
  });
  // A point's name labels the fix, and its folder the animal.
  const isFix = time && childNamed(placemark, "Point") && !fields.some(([key]) => key === "id");
  const isRepeat = (text: string | undefined): boolean => fields.some(([, value]) => value === text);
  const known = {
    name: isRepeat(name) ? undefined : name,
    description,
    track: isFix ? folderName : undefined,
    timestamp: isRepeat(time) ? undefined : time,
    coordTimes: times.length > 0 ? JSON.stringify(times) : undefined,
  };
  return Object.fromEntries([
    ...Object.entries(known).filter((entry): entry is [string, string] => Boolean(entry[1])),
    ...fields,
  ]);
}

export async function readKml(source: ByteSource): Promise<Features> {
  const features: { geometry: Geometry; properties: Record<string, Cell> }[] = [];
  let empty = 0;
  parseXml(source.name, await readText(source), (element, parents) => {
    if (element.name !== "Placemark") return false;
    const folder = parents.findLast(
      (parent) =>
        parent.name === "Folder" &&
        !/^((track ?)?points|fixes|locations|positions)$/i.test(childNamed(parent, "name")?.text.trim() ?? ""),
    );
    const [geometries, properties] = [geometriesOf(source.name, element), propertiesOf(source.name, element, folder)];
    if (geometries.length === 0) empty++;
    for (const geometry of geometries) features.push({ geometry, properties });
    return true;
  });
  return makeFeatures(features, { crs: WGS84, notices: emptyNotice(source.name, empty) });
}
