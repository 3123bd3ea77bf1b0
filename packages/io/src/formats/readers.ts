import type { Reader } from "@spoor/core/plugin";

const ascii = (head: Uint8Array): string => String.fromCharCode(...head.subarray(0, 2048));

/** The start of a text file without its byte-order mark, and without the zeros of UTF-16. */
const opening = (head: Uint8Array): string =>
  ascii(head)
    .replaceAll("\0", "")
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "")
    .trimStart();

const begins =
  (...marks: string[]) =>
  (head: Uint8Array): boolean =>
    marks.some((mark) => ascii(head).startsWith(mark));
const opens =
  (pattern: RegExp) =>
  (head: Uint8Array): boolean =>
    pattern.test(opening(head));

const featuresAs = async (
  ...given: Parameters<typeof import("../vector/features-as.js").featuresAs>
): ReturnType<Reader["read"]> => (await import("../vector/features-as.js")).featuresAs(...given);

/** Each parser is loaded when its format is met. */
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
    id: "xlsx",
    title: "Excel workbook",
    extensions: [".xlsx", ".xlsm"],
    kinds: ["track", "table"],
    read: async (source, kind, options) =>
      (await import("../workbook/read-workbook.js")).readWorkbook(source, kind, options),
  },
  {
    id: "parquet",
    title: "Parquet",
    extensions: [".parquet"],
    kinds: ["track", "table"],
    detect: begins("PAR1\x15", "PAR1\x16"),
    read: async (source, kind, options) =>
      (await import("../parquet/read-parquet.js")).readParquet(source, kind, options),
  },
  {
    id: "json",
    title: "GeoJSON or JSON",
    extensions: [".geojson", ".json"],
    kinds: ["geometry", "track", "table", "model"],
    detect: opens(/^(\{\s*"|\[\s*(\{\s*"|\]\s*$))/),
    read: async (source, kind, options) => (await import("../json/read-json.js")).readJson(source, kind, options),
  },
  {
    id: "gpx",
    title: "GPX",
    extensions: [".gpx"],
    kinds: ["track", "geometry"],
    detect: opens(/^(<[\s\S]*)?<gpx[\s>]/),
    read: async (source, kind, options) => (await import("../vector/gpx.js")).readGpx(source, kind, options),
  },
  {
    id: "kml",
    title: "KML",
    extensions: [".kml", ".kmz"],
    kinds: ["geometry", "track", "table"],
    detect: opens(/^(<[\s\S]*)?<kml[\s>]/),
    read: async (source, kind, options) =>
      featuresAs(source.name, await (await import("../vector/read-kml.js")).readKml(source), kind, options),
  },
  {
    id: "shapefile",
    title: "Shapefile",
    extensions: [".shp", ".shx", ".dbf"],
    kinds: ["geometry", "track", "table"],
    detect: begins("\0\0\x27\x0a\0\0\0\0"),
    read: async (source, kind, options) =>
      featuresAs(
        source.name,
        await (await import("../shapefile/read-shapefile.js")).readShapefile(source, options),
        kind,
        options,
      ),
  },
  {
    id: "geotiff",
    title: "GeoTIFF",
    extensions: [".tif", ".tiff", ".gtiff"],
    kinds: ["raster"],
    detect: begins("II*\0", "II+\0", "MM\0*", "MM\0+"),
    read: async (source, _, options) => (await import("../geotiff/read-geotiff.js")).readGeoTiff(source, options),
  },
  {
    id: "netcdf",
    title: "NetCDF",
    extensions: [".nc", ".nc4", ".cdf"],
    kinds: ["raster"],
    detect: begins("CDF\x01", "CDF\x02", "CDF\x05", "\x89HDF\r\n"),
    read: async (source, _, options) => (await import("../netcdf/read-netcdf.js")).readNetCdf(source, options),
  },
  {
    id: "grd",
    title: "R's raster format",
    extensions: [".grd", ".gri"],
    kinds: ["raster"],
    detect: opens(/^\[general\][\s\S]*\[georeference\]/i),
    read: async (source, _, options) => (await import("../grids/r-grid.js")).readRGrid(source, options),
  },
  {
    id: "ascii-grid",
    title: "ESRI ASCII grid",
    extensions: [".asc"],
    kinds: ["raster"],
    detect: opens(/^n(cols|rows)[ \t]+\d+\s+n(cols|rows)\s[\s\S]*\n\s*[-\d]/i),
    read: async (source, _, options) => (await import("../grids/ascii-grid.js")).readAsciiGrid(source, options),
  },
  {
    id: "envi",
    title: "ENVI or ESRI BIL, BIP, BSQ",
    extensions: [".envi", ".hdr", ".bil", ".bip", ".bsq", ".flt", ".img", ".dat", ".bin", ".raw"],
    kinds: ["raster"],
    read: async (source, _, options) => (await import("../grids/esri-binary.js")).readWithHeader(source, options),
  },
  {
    id: "saga",
    title: "SAGA grid",
    extensions: [".sgrd", ".sdat"],
    kinds: ["raster"],
    read: async (source, _, options) => (await import("../grids/saga.js")).readSaga(source, options),
  },
  {
    id: "idrisi",
    title: "IDRISI raster",
    extensions: [".rdc", ".rst"],
    kinds: ["raster"],
    read: async (source, _, options) => (await import("../grids/idrisi.js")).readIdrisi(source, options),
  },
];
