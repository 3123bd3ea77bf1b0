import {
  type ByteSink,
  burstRuns,
  type ColumnInput,
  dropMissingFixes,
  formatTime,
  getColumn,
  getNumbers,
  makeTable,
  type Notice,
  type ProgressOptions,
  requireCrs,
  requireTimes,
  type Track,
  textColumn,
  transformPoints,
  WGS84,
} from "@spoor/core";
import { writeText } from "../bytes/write-text.js";
import { csvChunks } from "./csv-chunks.js";
import { crsNotice } from "./write-csv.js";

/** The R packages whose columns Spoor writes. */
export type RLayout = "move" | "ctmm" | "ltraj" | "movehmm" | "bcpa";

/** Times as R reads them by default. It takes an ISO time with a T for a bare date, without a warning. */
function timesFor(track: Track, layout: RLayout): ColumnInput {
  return textColumn(
    Array.from(requireTimes(track, `The layout ${layout}`), (time) => formatTime(time).replace("T", " ").slice(0, -1)),
  );
}

function leadingColumns(track: Track, layout: RLayout): Record<string, ColumnInput> {
  const [id, x, y] = [getColumn(track, "id"), getNumbers(track, "x"), getNumbers(track, "y")];
  const isTimed = track.columns.has("t");
  if (layout === "movehmm") return { ID: id, x, y, ...(isTimed ? { time: timesFor(track, layout) } : {}) };
  if (layout === "bcpa") return { X: x, Y: y, Time: timesFor(track, layout), id };
  if (layout === "ltraj") {
    // No two animals may have a burst of one name.
    const burst = new Array<string>(track.rowCount);
    for (const run of burstRuns(track))
      burst.fill(track.columns.has("burst") ? `${run.id}.${run.burst}` : run.id, run.start, run.end);
    return { x, y, ...(isTimed ? { date: timesFor(track, layout) } : {}), id, burst };
  }
  const moved = transformPoints({ x, y }, requireCrs(track.crs, `The layout ${layout}`), WGS84);
  const constant = (name: string, text: string): ColumnInput =>
    track.columns.get(name) ?? { type: "category", codes: new Int32Array(track.rowCount), levels: [text] };
  const movebank = {
    timestamp: timesFor(track, layout),
    "location-long": moved.x,
    "location-lat": moved.y,
    "individual-local-identifier": id,
  };
  if (layout === "ctmm") return movebank;
  return {
    ...movebank,
    "tag-local-identifier": track.columns.get("tag-local-identifier") ?? id,
    "individual-taxon-canonical-name": constant("individual-taxon-canonical-name", "unknown"),
    "sensor-type": constant("sensor-type", "gps"),
  };
}

/** Writes a track as CSV with the columns that an R package expects, and then its other columns. */
export async function writeLayout(
  data: Track,
  sink: ByteSink,
  layout: RLayout,
  options: ProgressOptions,
): Promise<Notice[]> {
  const keepsGaps = layout === "ltraj" || layout === "movehmm";
  const track = keepsGaps ? { ...data, notices: [] } : dropMissingFixes({ ...data, notices: [] });
  const columns = new Map(Object.entries(leadingColumns(track, layout)));
  for (const [name, column] of track.columns)
    if (!columns.has(name) && !/^(id|t|x|y)$/.test(name)) columns.set(name, column);
  await writeText(sink, csvChunks(makeTable(columns)), options);
  return [...track.notices, ...(columns.has("location-long") ? [] : crsNotice(track, sink.name))];
}
