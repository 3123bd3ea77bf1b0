import {
  type Cell,
  type Data,
  type DataKind,
  type Feature,
  type Features,
  fromRecords,
  pathsOf,
  SpoorError,
  type Track,
} from "@spoor/core";
import { GEOMETRY_COLUMNS, tableToTrack } from "../track/table-to-track.js";
import type { TrackOptions } from "../track/track-options.js";

function vertexTimes(text: Cell | undefined): unknown[] {
  try {
    return [JSON.parse(String(text))].flat(2);
  } catch {
    return [];
  }
}

/** One fix for each vertex of the lines that have times, or else for each point, or else for each vertex of any line. */
function featuresToTrack(file: string, { features, crs, notices }: Features, options: TrackOptions): Track {
  const kinds: Readonly<Record<string, (feature: Feature) => boolean>> = {
    "lines with times": ({ properties }) => Boolean(properties.coordTimes),
    points: ({ geometry }) => geometry.type.endsWith("Point"),
    lines: ({ geometry }) => geometry.type.endsWith("LineString"),
  };
  const kind = Object.keys(kinds).find((name) => features.some(kinds[name]));
  if (!kind)
    throw new SpoorError("wrong-kind", `"${file}" has no points or lines, so it is no track.`, "Give a file of fixes.");
  const used = features.filter(kinds[kind]);
  const [x, y] = GEOMETRY_COLUMNS;
  const records = used.flatMap(({ geometry, properties: { coordTimes, ...properties } }) => {
    const times = coordTimes ? vertexTimes(coordTimes) : null;
    return pathsOf(geometry)
      .flat()
      .map((position, i) => ({
        ...properties,
        ...(times ? { timestamp: String(times[i] ?? "") } : {}),
        [x]: position[0],
        [y]: position[1],
      }));
  });
  const count = features.length - used.length;
  const message = `Features of "${file}" that are not ${kind} were left out: ${count}.`;
  const table = fromRecords(records, {
    notices: [...notices, ...(count > 0 ? [{ code: "other-features", message, count }] : [])],
  });
  // A time that a whole line has is not that of its vertices.
  return tableToTrack(table, { file, crs }, kind === "lines" ? { ...options, time: "none" } : options);
}

/** A file's features as the kind of data that is wanted. */
export function featuresAs(file: string, features: Features, kind: DataKind | null, options: TrackOptions): Data {
  if (kind === "track") return featuresToTrack(file, features, options);
  if (kind === "table")
    return fromRecords(
      features.features.map(({ properties }) => properties),
      { notices: features.notices },
    );
  return features;
}
