import { closeSync, existsSync, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import { createRandom, getNumbers, makeGrid, makeRaster, mean, parseCrs } from "@spoor/core";
import { readRaster, readTrack, save } from "@spoor/io/node";
import { runR } from "../workload.mjs";

const HEADER = `timestamp,location-long,location-lat,eobs:battery-voltage,eobs:fix-battery-voltage,
eobs:horizontal-accuracy-estimate,eobs:key-bin-checksum,eobs:speed-accuracy-estimate,eobs:start-timestamp,eobs:status,
eobs:temperature,eobs:type-of-fix,eobs:used-time-to-get-fix,ground-speed,heading,height-above-ellipsoid,
manually-marked-outlier,visible,sensor-type,individual-taxon-canonical-name,tag-local-identifier,
individual-local-identifier,study-name,utm-easting,utm-northing,utm-zone,study-timezone,study-local-timestamp`;

/** Simulated fixes in the 28 columns of a Movebank export: 20,000 for each of 50 animals, or of 500. */
function movebankFile({ scale, folder }) {
  const path = join(folder, `movebank-${scale}.csv`);
  if (existsSync(path)) return path;
  const random = createRandom(1);
  const stamp = (time) => new Date(time).toISOString().replace("T", " ").slice(0, -1);
  const upTo = (limit, decimals = 0) => (limit * random.uniform()).toFixed(decimals);
  const file = openSync(path, "w");
  writeSync(file, `${HEADER.replaceAll("\n", "")}\n`);
  for (let animal = 0; animal < 50 * scale; animal++) {
    let [lon, lat] = [-73.9, 42.7];
    const rows = Array.from({ length: 20_000 }, (_, i) => {
      lon += 1e-3 * random.normal();
      lat += 1e-3 * random.normal();
      const time = Date.UTC(2009, 1, 11) + 9e5 * i + 1000 * random.integer(90);
      return (
        `${stamp(time)},${lon.toFixed(7)},${lat.toFixed(7)},${3600 + random.integer(99)},0,${upTo(30, 2)},${upTo(4e9)},` +
        `${upTo(9, 2)},${stamp(time - 6e4)},"A",${upTo(30)},3,${upTo(120)},${upTo(3, 2)},${upTo(360, 2)},${upTo(99, 1)},,true,` +
        `"gps","Martes pennanti","${animal}","F${animal}","Simulated",${(8e4 * (lon + 81)).toFixed(2)},` +
        `${(1.1e5 * lat).toFixed(2)},"18N","Eastern Standard Time",${stamp(time - 18e6)}\n`
      );
    });
    writeSync(file, rows.join(""));
  }
  closeSync(file);
  return path;
}

/** Rolling hills: 4000 × 4000 cells of 30 m as float32, or ten times as many. */
function hills({ scale }) {
  const side = Math.round(4000 * Math.sqrt(scale));
  const extent = { xmin: 400000, xmax: 400000 + 30 * side, ymin: 5120000 - 30 * side, ymax: 5120000 };
  const values = new Float32Array(side * side).map((_, cell) => {
    const [i, j] = [Math.floor(cell / side), cell % side];
    return 500 + 200 * Math.sin(i / 97) * Math.cos(j / 131) + 30 * Math.sin(i / 7.3 + j / 11.9);
  });
  return makeRaster(makeGrid(extent, { resolution: 30, crs: parseCrs(32632) }), [{ name: "r", values }]);
}

const terraWrite = (path) =>
  `writeRaster(r, "${path}", overwrite = TRUE, datatype = "FLT4S", gdal = c("TILED=YES", "COMPRESS=DEFLATE"))`;

/** Both sides read the same file: terra's, if it is installed. */
async function hillsFile(context) {
  const [ours, theirs] = ["ours.tif", "theirs.tif"].map((name) => join(context.folder, `${context.scale}-${name}`));
  if (!existsSync(ours)) {
    await save(hills(context), ours);
    runR({ packages: ["terra"], setup: `r <- rast("${ours}") + 0; ${terraWrite(theirs)}`, timed: "0", check: "0" });
  }
  return existsSync(theirs) ? theirs : ours;
}

const probes = ({ layers: [{ values }] }) => [mean(values), values[1234567], values.at(-1)];
const R_PROBES = "c(mean(v), v[1234568], v[length(v)])";

export default [
  {
    id: "read-csv",
    title: "Movebank CSV of 1 million rows into id, time and position",
    target: 1,
    peer: {
      name: "fread",
      recorded: 1.5,
      run: (context) =>
        runR({
          packages: ["data.table"],
          timed: `fread("${movebankFile(context)}", nThread = 1)`,
          check: "c(nrow(result), mean(result[[2]]), mean(result[[3]]), mean(as.numeric(result[[1]])))",
        }),
    },
    prepare: movebankFile,
    run: (path) => readTrack(path, { columns: [] }),
    check: (track) => [
      track.rowCount,
      ...["x", "y"].map((name) => mean(getNumbers(track, name))),
      mean(getNumbers(track, "t")) / 1000,
    ],
    tolerance: 1e-10,
  },
  {
    id: "read-geotiff",
    title: "Read a tiled Deflate GeoTIFF, float32",
    target: 2,
    peer: {
      name: "terra",
      recorded: 0.95,
      run: async (context) =>
        runR({
          packages: ["terra"],
          timed: `values(rast("${await hillsFile(context)}"))`,
          check: `v <- result; ${R_PROBES}`,
        }),
    },
    prepare: hillsFile,
    run: (path) => readRaster(path),
    check: probes,
  },
  {
    id: "write-geotiff",
    title: "Write the same",
    target: 1.2,
    peer: {
      name: "terra",
      recorded: 0.94,
      run: async (context) =>
        runR({
          packages: ["terra"],
          setup: `terraOptions(progress = 0); r <- rast("${await hillsFile(context)}") + 0`,
          timed: terraWrite(join(context.folder, "terra.tif")),
          // What terra finds in the file that Spoor wrote.
          check: `v <- values(rast("${join(context.folder, "spoor.tif")}")); ${R_PROBES}`,
        }),
    },
    prepare: (context) => ({ raster: hills(context), path: join(context.folder, "spoor.tif") }),
    run: ({ raster, path }) => save(raster, path),
    check: (_, { raster }) => probes(raster),
  },
];
