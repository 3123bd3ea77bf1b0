import {
  type ByteSource,
  type Cell,
  type Data,
  type DataKind,
  type FormatOptions,
  fromRecords,
  getTexts,
  type ModelDocument,
  SpoorError,
  type Table,
  timeColumn,
  withColumns,
} from "@spoor/core";
import { decoding } from "../bytes/file-errors.js";
import { readText } from "../text/encodings.js";
import { isoTime } from "../time/iso-time.js";
import { tableToTrack } from "../track/table-to-track.js";
import { featuresAs } from "../vector/features-as.js";
import { fromGeoJson } from "../vector/geojson.js";
import { toProperties } from "../vector/properties.js";

/** Columns of ISO 8601 text in UTC become times. */
function withTimes(table: Table): Table {
  const times = [...table.columns].filter(
    ([, column]) =>
      column.type === "category" &&
      column.levels.every((level) => level.endsWith("Z") && !Number.isNaN(isoTime(level))),
  );
  return withColumns(
    table,
    new Map(times.map(([name]) => [name, timeColumn(getTexts(table, name).map((text) => isoTime(text ?? "")))])),
  );
}

/** Reads GeoJSON, a saved model, or an array of rows. `kind` is null for whichever it is. */
export async function readJson(source: ByteSource, kind: DataKind | null, options: FormatOptions): Promise<Data> {
  const text = await readText(source);
  const value = await decoding(source.name, "its JSON", () => JSON.parse(text));
  const isModel = typeof value?.format === "string" && typeof value.formatVersion === "number";
  if (isModel && (kind ?? "model") === "model")
    return { ...value, kind: "model", notices: Array.isArray(value.notices) ? value.notices : [] } as ModelDocument;
  if (!isModel && typeof value?.type === "string" && kind !== "model")
    return featuresAs(source.name, fromGeoJson(source.name, value, options), kind, options);
  if (Array.isArray(value) && (kind === null || kind === "table" || kind === "track")) {
    const table = withTimes(fromRecords(value.map((row): Record<string, Cell> => toProperties(row))));
    return kind === "track" ? tableToTrack(table, { file: source.name }, options) : table;
  }
  throw new SpoorError(
    "wrong-kind",
    `"${source.name}" is JSON, but holds ${isModel ? `a model and no ${kind}` : `no ${kind ?? "GeoJSON, rows or model"}`}.`,
    kind === "model"
      ? "Give a file that a fit wrote, such as that of spoor ssf --out model.json."
      : "Give GeoJSON, or an array of rows.",
  );
}
