import {
  type Cell,
  type Data,
  type DataKind,
  type Features,
  fromRecords,
  pathsOf,
  SpoorError,
  type Track,
} from "@spoor/core";
import { tableToTrack } from "../track/table-to-track.js";
import type { TrackOptions } from "../track/track-options.js";

function vertexTimes(text: Cell | undefined): unknown[] {
  try {
    return [JSON.parse(String(text))].flat(2);
  } catch {
    return [];
  }
}

/** One fix for each point, or for each vertex of a line. The geometry's coordinates win over attributes of their names. */
export function featuresToTrack(file: string, { features, crs, notices }: Features, options: TrackOptions): Track {
  const hasPoints = features.some(({ geometry }) => geometry.type.endsWith("Point"));
  const used = features.filter(({ geometry }) => geometry.type.endsWith(hasPoints ? "Point" : "LineString"));
  if (used.length === 0)
    throw new SpoorError("wrong-kind", `"${file}" has no points or lines, so it is no track.`, "Give a file of fixes.");
  const [x, y] = ["x\u200b", "y\u200b"];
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
  const message = `Features of "${file}" that are not ${hasPoints ? "points" : "lines"} were left out: ${count}.`;
  const table = fromRecords(records, {
    notices: [...notices, ...(count > 0 ? [{ code: "other-features", message, count }] : [])],
  });
  const onColumns: TrackOptions["onColumns"] = (roles) =>
    options.onColumns?.({ ...roles, x: "geometry", y: "geometry" });
  return tableToTrack(table, { file, crs }, { ...options, x, y, crs: crs ?? options.crs, onColumns });
}

/** A file's features as the kind of data that is wanted. With no kind, points that have times are a track. */
export function featuresAs(file: string, features: Features, kind: DataKind | null, options: TrackOptions): Data {
  if (kind === "track") return featuresToTrack(file, features, options);
  if (kind === "table")
    return fromRecords(
      features.features.map(({ properties }) => properties),
      { notices: features.notices },
    );
  return features;
}
