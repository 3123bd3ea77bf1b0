import type { Features, Raster, Table, Track } from "@spoor/core";
import type { Writer } from "@spoor/core/plugin";

const geoJson =
  (asLines: boolean): Writer["write"] =>
  async (data, sink, options) =>
    (await import("../vector/write-geojson.js")).writeGeoJson(data as Features | Track, sink, { ...options, asLines });

/** Of those that share an extension, the first is the usual one. */
export const writers: readonly Writer[] = [
  {
    id: "csv",
    title: "CSV",
    extensions: [".csv", ".txt"],
    kinds: ["table"],
    write: async (data, sink, options) =>
      (await import("../delimited/write-csv.js")).writeCsv(data as Table, sink, options),
  },
  {
    id: "json",
    title: "JSON",
    extensions: [".json"],
    kinds: ["table", "model"],
    write: async (data, sink, options) =>
      (await import("../json/write-json.js")).writeJson(data as Table, sink, options),
  },
  {
    id: "geojson",
    title: "GeoJSON",
    extensions: [".geojson", ".json"],
    kinds: ["geometry", "track"],
    write: geoJson(false),
  },
  {
    id: "geojson-lines",
    title: "GeoJSON, a line per burst",
    extensions: [".geojson", ".json"],
    kinds: ["geometry", "track"],
    write: geoJson(true),
  },
  {
    id: "geotiff",
    title: "GeoTIFF",
    extensions: [".tif", ".tiff"],
    kinds: ["raster"],
    write: async (data, sink, options) =>
      (await import("../geotiff/write-geotiff.js")).writeGeoTiff(data as Raster, sink, options),
  },
  {
    id: "cog",
    title: "Cloud-optimized GeoTIFF",
    extensions: [".tif", ".tiff"],
    kinds: ["raster"],
    write: async (data, sink, options) =>
      (await import("../geotiff/write-geotiff.js")).writeGeoTiff(data as Raster, sink, { ...options, overviews: true }),
  },
];
