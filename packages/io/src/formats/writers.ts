import type { ByteSink, Data, Features, FormatOptions, Raster, RasterSource, Table, Track } from "@spoor/core";
import type { Writer } from "@spoor/core/plugin";

type Write<D> = (data: D, sink: ByteSink, options: FormatOptions) => ReturnType<Writer["write"]>;

function writer<D extends Data>(
  id: string,
  title: string,
  extensions: string,
  kinds: Writer["kinds"],
  load: () => Promise<Write<D>>,
): Writer {
  return {
    id,
    title,
    extensions: extensions.split(" "),
    kinds,
    write: async (data, sink, options) => (await load())(data as D, sink, options),
  };
}

/** A format of shapes takes a track as points, and has a twin that takes it as lines. */
function shapes(id: string, title: string, extensions: string, load: () => Promise<Write<Features | Track>>): Writer[] {
  const asLines = async (): Promise<Write<Features | Track>> => async (data, sink, options) =>
    (await load())(data, sink, { ...options, asLines: true });
  return [
    writer(id, title, extensions, ["geometry", "track"], load),
    writer(`${id}-lines`, `${title}, a line per burst`, extensions, ["geometry", "track"], asLines),
  ];
}

function raster(id: string, title: string, extensions: string, load: () => Promise<Write<RasterSource>>): Writer {
  return writer<Raster | RasterSource>(id, title, extensions, ["raster"], async () => {
    const [{ toSource }, write] = await Promise.all([import("@spoor/core"), load()]);
    return (data, sink, options) => write(toSource(data), sink, options);
  });
}

const LAYOUTS = [
  ["move", "move"],
  ["ctmm", "ctmm"],
  ["ltraj", "adehabitatLT"],
  ["movehmm", "moveHMM"],
  ["bcpa", "bcpa"],
] as const;

/** Of those that share an extension, the first is the usual one. */
export const writers: readonly Writer[] = [
  writer<Table>("csv", "CSV", ".csv .txt", ["table"], async () => (await import("../delimited/write-csv.js")).writeCsv),
  writer<Table>(
    "json",
    "JSON",
    ".json",
    ["table", "model"],
    async () => (await import("../json/write-json.js")).writeJson,
  ),
  writer<Table>(
    "parquet",
    "Parquet",
    ".parquet",
    ["table"],
    async () => (await import("../parquet/write-parquet.js")).writeParquet,
  ),
  ...LAYOUTS.map(([id, name]) =>
    writer<Track>(
      id,
      `CSV for R's ${name}`,
      ".csv",
      ["track"],
      async () => async (track, sink, options) =>
        (await import("../delimited/write-layout.js")).writeLayout(track, sink, id, options),
    ),
  ),
  ...shapes(
    "geojson",
    "GeoJSON",
    ".geojson .json",
    async () => (await import("../vector/write-geojson.js")).writeGeoJson,
  ),
  ...shapes(
    "shapefile",
    "Shapefile",
    ".shp",
    async () => (await import("../shapefile/write-shapefile.js")).writeShapefile,
  ),
  ...shapes("kml", "KML", ".kml .kmz", async () => (await import("../vector/write-kml.js")).writeKml),
  writer<Track>("gpx", "GPX", ".gpx", ["track"], async () => (await import("../vector/gpx.js")).writeGpx),
  raster("geotiff", "GeoTIFF", ".tif .tiff", async () => (await import("../geotiff/write-geotiff.js")).writeGeoTiff),
  raster(
    "cog",
    "Cloud-optimized GeoTIFF",
    ".tif .tiff",
    async () => async (source, sink, options) =>
      (await import("../geotiff/write-geotiff.js")).writeGeoTiff(source, sink, { ...options, overviews: true }),
  ),
  raster("netcdf", "NetCDF", ".nc", async () => (await import("../netcdf/write-netcdf.js")).writeNetCdf),
  raster("grd", "R's raster format", ".grd", async () => (await import("../grids/r-grid.js")).writeRGrid),
  raster("ascii-grid", "ESRI ASCII grid", ".asc", async () => (await import("../grids/ascii-grid.js")).writeAsciiGrid),
  raster("envi", "ENVI", ".envi", async () => (await import("../grids/envi.js")).writeEnvi),
  ...(["bil", "bip", "bsq"] as const).map((id) =>
    raster(
      id,
      `ESRI ${id.toUpperCase()}`,
      `.${id}`,
      async () => async (source, sink, options) =>
        (await import("../grids/esri-binary.js")).writeEsri(source, sink, id, options),
    ),
  ),
  raster("saga", "SAGA grid", ".sdat .sgrd", async () => (await import("../grids/saga.js")).writeSaga),
  raster("idrisi", "IDRISI raster", ".rst", async () => (await import("../grids/idrisi.js")).writeIdrisi),
  raster("kmz", "KMZ ground overlay", ".kmz", async () => (await import("../raster/write-kmz.js")).writeKmz),
];
