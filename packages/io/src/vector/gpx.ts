import {
  type ByteSink,
  type ByteSource,
  burstRuns,
  type Cell,
  type Data,
  type DataKind,
  dropMissingFixes,
  formatTime,
  fromRecords,
  getNumbers,
  type Notice,
  type ProgressOptions,
  requireCrs,
  SpoorError,
  type Track,
  transformPoints,
  WGS84,
} from "@spoor/core";
import { writeText } from "../bytes/write-text.js";
import { readText } from "../text/encodings.js";
import { childNamed, escapeXml, parseXml, type XmlElement } from "../text/xml.js";
import { tableToTrack } from "../track/table-to-track.js";
import type { TrackOptions } from "../track/track-options.js";
import { typedCell } from "./properties.js";
import { trackToLines, trackToPoints } from "./to-features.js";

type Point = Record<string, Cell>;

function pointOf(element: XmlElement): Point {
  const leaves = (node: XmlElement): XmlElement[] =>
    node.children.length > 0 ? node.children.flatMap(leaves) : [node];
  const fields = element.children
    .flatMap(leaves)
    .map(({ name, text }) => [name === "name" ? "label" : name, typedCell(text)]);
  return { ...Object.fromEntries(fields), lon: element.attributes.lon ?? null, lat: element.attributes.lat ?? null };
}

/** Reads the tracks of a GPX file, or else its routes, or else its waypoints. Each name is an animal, each segment a burst. */
export async function readGpx(source: ByteSource, kind: DataKind, options: TrackOptions): Promise<Data> {
  const held = new Map<XmlElement, Point[]>();
  const root = parseXml(source.name, await readText(source), (element, parents) => {
    if (!/^(trk|rte|w)pt$/.test(element.name)) return false;
    const parent = parents[parents.length - 1];
    if (!held.has(parent)) held.set(parent, []);
    held.get(parent)?.push(pointOf(element));
    return true;
  });
  const paths = (name: string): { id?: string; points: Point[] }[] =>
    root.children
      .filter((child) => child.name === name)
      .flatMap((path, i) =>
        [path, ...path.children].map((part) => ({
          id: childNamed(path, "name")?.text.trim() || `track${i + 1}`,
          points: held.get(part) ?? [],
        })),
      );
  const kinds = [paths("trk"), paths("rte"), [{ points: held.get(root) ?? [] }]].map((list) =>
    list.filter(({ points }) => points.length > 0),
  );
  const used: { id?: string; points: Point[] }[] | undefined = kinds.find((list) => list.length > 0);
  if (!used) throw new SpoorError("no-fixes", `"${source.name}" has no track, route or waypoint.`, "Export it again.");
  const hasBursts = new Set(used.map(({ id }) => id)).size < used.length;
  const bursts = new Map<string | undefined, number>();
  const records = used.flatMap(({ id, points }) => {
    bursts.set(id, (bursts.get(id) ?? 0) + 1);
    return points.map((point) => ({
      ...point,
      ...(id ? { id } : {}),
      ...(hasBursts ? { burst: bursts.get(id) } : {}),
    }));
  });
  const count = [...held.values()].reduce((sum, points) => sum + points.length, 0) - records.length;
  const message = `Waypoints and route points beside the tracks of "${source.name}" were left out: ${count}.`;
  const table = fromRecords(records, { notices: count > 0 ? [{ code: "other-features", message, count }] : [] });
  const track = tableToTrack(table, { file: source.name, crs: WGS84 }, options);
  return kind === "geometry"
    ? { ...(used[0].id ? trackToLines : trackToPoints)(track), notices: track.notices }
    : track;
}

/** Writes a track as GPX 1.1: a track for each animal, and a segment for each burst. */
export async function writeGpx(data: Track, sink: ByteSink, options: ProgressOptions): Promise<Notice[]> {
  const track = dropMissingFixes({ ...data, notices: [] });
  const { x, y } = transformPoints(
    { x: getNumbers(track, "x"), y: getNumbers(track, "y") },
    requireCrs(track.crs, "GPX, which is in lon/lat,"),
    WGS84,
  );
  const t = track.columns.has("t") ? getNumbers(track, "t") : null;
  const extras = ["ele", "hdop"].filter((name) => track.columns.get(name)?.type === "number");
  const [ele, hdop] = ["ele", "hdop"].map((name) => (extras.includes(name) ? getNumbers(track, name) : []));
  const decimal = (value: number): string => (/e/.test(`${value}`) ? value.toFixed(12) : `${value}`);
  const field = (name: string, value: number): string =>
    Number.isFinite(value) ? `<${name}>${decimal(value)}</${name}>` : "";
  const runs = burstRuns(track);
  const pieces = function* (): Generator<string> {
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<gpx version="1.1" creator="Spoor" xmlns="http://www.topografix.com/GPX/1/1">\n';
    for (const [i, { id, start, end }] of runs.entries()) {
      yield `${runs[i - 1]?.id === id ? "" : `<trk><name>${escapeXml(id)}</name>`}<trkseg>\n`;
      for (let row = start; row < end; row++) {
        if (Number.isNaN(x[row]))
          throw new SpoorError(
            "outside-crs",
            `A fix of "${id}" has no place on the globe.`,
            "Check the CRS of the data.",
          );
        const time = t ? `<time>${formatTime(t[row])}</time>` : "";
        yield `<trkpt lat="${decimal(y[row])}" lon="${decimal(x[row] > 180 ? x[row] - 360 : x[row])}">${field("ele", ele[row])}${time}${field("hdop", hdop[row])}</trkpt>\n`;
      }
      yield `</trkseg>${runs[i + 1]?.id === id ? "" : "</trk>"}\n`;
    }
    yield "</gpx>\n";
  };
  await writeText(sink, pieces(), options);
  const lost = [...track.columns.keys()].filter((name) => !["id", "t", "x", "y", "burst", ...extras].includes(name));
  return [
    ...track.notices,
    ...(lost.length > 0
      ? [{ code: "columns-not-kept", message: `GPX has no place for the columns ${lost.join(", ")}.` }]
      : []),
  ];
}
