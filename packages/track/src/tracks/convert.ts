import {
  bindRows,
  type CrsInput,
  dropColumns,
  getNumbers,
  makeTrack,
  type Points,
  parseCrs,
  requireCrs,
  SpoorError,
  type Track,
  transformPoints,
  withColumns,
  withNotices,
} from "@spoor/core";
import { countNotice } from "./count-notice.js";

/** The coordinates of a track, or of its rows from `start` up to `end`. They share its memory: do not change them. */
export function trackPoints(track: Track, rows: { readonly start?: number; readonly end?: number } = {}): Points {
  const [x, y] = ["x", "y"].map((name) => getNumbers(track, name).subarray(rows.start, rows.end));
  return { x, y };
}

/** Moves a track into another CRS. A fix that has no place in it becomes a failed fix, and is counted. */
export function transformTrack(track: Track, to: CrsInput): Track {
  const crs = parseCrs(to);
  const before = trackPoints(track);
  const { x, y } = transformPoints(before, requireCrs(track.crs, "Moving a track to another CRS"), crs);
  const lost = x.reduce((count, value, row) => count + Number(Number.isNaN(value) && !Number.isNaN(before.x[row])), 0);
  const moved = { ...withColumns(track, { x, y }), crs };
  return withNotices(moved, countNotice("outside-crs", `Fixes with no place in ${crs.name}`, lost));
}

/** Combines tracks into one, in the CRS of the first. The fixes of an animal that is in several are merged by time. */
export function bindTracks(tracks: readonly Track[]): Track {
  const [first] = tracks;
  if (tracks.some((track) => track.columns.has("t") !== first.columns.has("t"))) {
    throw new SpoorError("no-time", "Some of the tracks have times, and some have none.", "Use dropTimes on them all.");
  }
  const crs = tracks.some((track) => track.crs) ? requireCrs(first.crs, "Combining tracks") : null;
  return makeTrack(bindRows(tracks.map((track) => (crs ? transformTrack(track, crs) : track))));
}

/** A track without its times. The fixes keep their order. */
export function dropTimes(track: Track): Track {
  return track.columns.has("t") ? dropColumns(track, ["t"]) : track;
}
