import type { Reader } from "@spoor/core/plugin";

const ascii = (head: Uint8Array): string => String.fromCharCode(...head.subarray(0, 2048));

/** The start of a text file without its byte-order mark, and without the zeros of UTF-16. */
const opening = (head: Uint8Array): string =>
  ascii(head)
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, "")
    .trimStart();

export const readers: readonly Reader[] = [
  {
    id: "delimited",
    title: "Delimited text (CSV)",
    extensions: [".csv", ".tsv", ".txt", ".tab", ".dat"],
    kinds: ["track", "table"],
    read: async (source, kind, options) =>
      kind === "track"
        ? (await import("../delimited/read-track.js")).readDelimitedTrack(source, options)
        : (await import("../delimited/read-columns.js")).readDelimitedTable(source, options),
  },
  {
    id: "geotiff",
    title: "GeoTIFF",
    extensions: [".tif", ".tiff", ".gtiff"],
    kinds: ["raster"],
    detect: (head) => /^(II[*+]\0|MM\0[*+])/.test(ascii(head)),
    read: async (source, _, options) => (await import("../geotiff/read-geotiff.js")).readGeoTiff(source, options),
  },
  {
    id: "json",
    title: "GeoJSON or JSON",
    extensions: [".geojson", ".json"],
    kinds: ["geometry", "track", "table", "model"],
    detect: (head) => /^(\{\s*"|\[\s*[{\]])/.test(opening(head)),
    read: async (source, kind, options) => (await import("../json/read-json.js")).readJson(source, kind, options),
  },
];
