import {
  bindRows,
  getCategories,
  getNumbers,
  makeTrack,
  type Notice,
  SpoorError,
  sameCrs,
  type Track,
  takeRows,
  transformPoints,
  withColumns,
  withNotices,
} from "@spoor/core";
import { nameKey } from "./find-roles.js";
import { orderFixes } from "./order-fixes.js";

/** The tracks of several files as one, in the first one's CRS. Fixes that two downloads share are kept once. */
export function joinTracks(tracks: readonly Track[], files: readonly string[]): Track {
  if (tracks.length === 1) return tracks[0];
  const [{ crs }] = tracks;
  const parts = tracks.map((track, i) => {
    const differ = (what: string, cure: string): SpoorError =>
      new SpoorError("mismatched-files", `Only one of "${files[0]}" and "${files[i]}" has ${what}.`, cure);
    if (track.columns.has("t") !== tracks[0].columns.has("t"))
      throw differ("times", "Name the column with --time, or read them apart.");
    const label = (notice: Notice): Notice =>
      notice.message.includes(files[i]) ? notice : { ...notice, message: `"${files[i]}": ${notice.message}` };
    const labelled = { ...track, notices: track.notices.map(label) };
    if (sameCrs(track.crs, crs)) return labelled;
    if (!crs || !track.crs) throw differ("a CRS", "Give the other one's with --crs.");
    const moved = transformPoints({ x: getNumbers(track, "x"), y: getNumbers(track, "y") }, track.crs, crs);
    const message = `The fixes of "${files[i]}" were moved from ${track.crs.name} to ${crs.name}.`;
    return withNotices(withColumns(labelled, { x: moved.x, y: moved.y }), [{ code: "transformed", message }]);
  });
  const track = makeTrack(bindRows(parts), { crs });
  const { codes, levels } = getCategories(track, "id");
  const dop = [...track.columns].find(
    ([name, { type }]) => type === "number" && /^(gps)?[hp]?dop$/.test(nameKey(name)),
  );
  const { rows, notices } = orderFixes({
    codes,
    animals: levels.length,
    t: track.columns.has("t") ? getNumbers(track, "t") : undefined,
    x: getNumbers(track, "x"),
    y: getNumbers(track, "y"),
    dop: dop && getNumbers(track, dop[0]),
  });
  return rows.length === track.rowCount ? track : withNotices(takeRows(track, rows), notices);
}
