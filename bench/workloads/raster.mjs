import { spawnSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { getNumbers, gridExtent, makeGrid, makeRaster, parseCrs, samplePoints } from "@spoor/core";
import {
  aggregateRaster,
  calculate,
  distanceToCells,
  focal,
  frequencies,
  patches,
  projectGrid,
  rasterStats,
  resampleRaster,
  terrain,
} from "@spoor/raster";
import { runR } from "../workload.mjs";

/** Rolling hills: 4000 × 4000 cells of 30 m as float32, or ten times as many. */
function hills({ scale }) {
  const side = Math.round(4000 * Math.sqrt(scale));
  const extent = { xmin: 400000, xmax: 400000 + 30 * side, ymin: 5120000 - 30 * side, ymax: 5120000 };
  const values = new Float32Array(side * side);
  for (let i = 0; i < side; i++) {
    const wave = 200 * Math.sin(i / 97);
    for (let j = 0; j < side; j++)
      values[i * side + j] = 500 + wave * Math.cos(j / 131) + 30 * Math.sin(i / 7.3 + j / 11.9);
  }
  return makeRaster(makeGrid(extent, { resolution: 30, crs: parseCrs(32632) }), [{ name: "r", values }]);
}

const summits = (context) => calculate(hills(context), { expression: "r > 650" });

/** The peers get the very same cells, as a file that they load before the clock starts. */
function writeCells({ folder }, { grid, layers: [{ values }] }) {
  const path = join(folder, "cells.bin");
  writeFileSync(path, values);
  const header = `ENVI\nsamples = ${grid.width}\nlines = ${grid.height}\nbands = 1\ndata type = ${values.BYTES_PER_ELEMENT === 1 ? 1 : 4}\nbyte order = 0`;
  writeFileSync(
    join(folder, "cells.hdr"),
    `${header}\nmap info = {UTM, 1, 1, ${grid.xmin}, ${grid.ymax}, 30, 30, 32, North, WGS-84}\n`,
  );
  return path;
}

const MOMENTS = `global(result, "mean", na.rm = TRUE), sd(values(result), na.rm = TRUE)`;

function terra(recorded, timed, { setup = "", check = `c(${MOMENTS})`, input = hills } = {}) {
  const load = (context) =>
    `terraOptions(progress = 0); r <- rast("${writeCells(context, input(context))}") + 0; crs(r) <- "EPSG:32632"`;
  return {
    name: "terra",
    recorded,
    run: (context) => runR({ packages: ["terra"], setup: `${load(context)}; ${setup}`, timed, check }),
  };
}

const moments = (raster) => ["mean", "sd"].map((name) => getNumbers(rasterStats(raster), name)[0]);

/** Points spread evenly but in no order, by the fractions of multiples of two irrational numbers. */
function scatter(raster, count) {
  const { xmin, xmax, ymin, ymax } = gridExtent(raster.grid);
  const spread = (low, high, step) =>
    new Float64Array(count).map((_, i) => low + 30 + (((i + 1) * step) % 1) * (high - low - 60));
  return { x: spread(xmin, xmax, Math.SQRT2), y: spread(ymin, ymax, Math.sqrt(3)) };
}

const europe = (raster) => projectGrid(raster.grid, { crs: parseCrs(3035), resolution: 30 });

function terraProject(context) {
  const grid = europe(hills(context));
  const { xmin, xmax, ymin, ymax } = gridExtent(grid);
  const setup = `to <- rast(nrows = ${grid.height}, ncols = ${grid.width}, xmin = ${xmin}, xmax = ${xmax}, ymin = ${ymin}, ymax = ${ymax}, crs = "EPSG:3035")`;
  return terra(7.2, `project(r, to, method = "bilinear")`, {
    setup,
    check: `c(${MOMENTS}, result[2000, 1000], result[700, 3000])`,
  }).run(context);
}

function gdalProximity(context) {
  const [input, output] = ["targets.tif", "distance.tif"].map((name) => join(context.folder, name));
  spawnSync("gdal_translate", [writeCells(context, summits(context)), input]);
  const times = [1, 2, 3].map(() => {
    rmSync(output, { force: true });
    const start = performance.now();
    spawnSync("gdal_proximity.py", [input, output, "-q", "-values", "1", "-distunits", "GEO", "-ot", "Float32"]);
    return (performance.now() - start) / 1000;
  });
  if (!existsSync(output)) return null;
  const [{ metadata }] = JSON.parse(
    spawnSync("gdalinfo", ["-json", "-stats", output], { encoding: "utf8" }).stdout,
  ).bands;
  return {
    seconds: times.sort((a, b) => a - b)[1],
    check: [metadata[""].STATISTICS_MEAN, metadata[""].STATISTICS_STDDEV].map(Number),
  };
}

export default [
  {
    id: "algebra",
    title: "(r − 500) / 100 · r + sqrt(r)",
    target: 30,
    peer: terra(4.3, "(r - 500) / 100 * r + sqrt(r)"),
    prepare: hills,
    run: (raster) => calculate(raster, { expression: "(r - 500) / 100 * r + sqrt(r)" }),
    check: moments,
  },
  {
    id: "focal-mean",
    title: "focal mean, 5 × 5",
    target: 8,
    peer: terra(1.8, `focal(r, 5, "mean", na.rm = TRUE)`),
    prepare: hills,
    run: (raster) => focal(raster, { size: 5, stat: "mean" }),
    check: moments,
  },
  {
    id: "focal-circle",
    title: "focal sum, circle of 450 m",
    target: 20,
    peer: terra(28, `focal(r, w, "sum", na.rm = TRUE)`, {
      setup: `w <- ifelse(focalMat(r, 450, "circle") > 0, 1, NA)`,
    }),
    prepare: hills,
    run: (raster) => focal(raster, { radius: 450, stat: "sum" }),
    check: moments,
  },
  {
    id: "slope",
    title: "slope",
    target: 3,
    peer: terra(1.1, `terrain(r, "slope", unit = "radians")`),
    prepare: hills,
    run: (raster) => terrain(raster, { measure: "slope" }),
    check: moments,
  },
  {
    id: "aggregate",
    title: "aggregate by 10",
    target: 1,
    peer: terra(0.04, `aggregate(r, 10, "mean")`),
    prepare: hills,
    run: (raster) => aggregateRaster(raster, { factor: 10 }),
    check: moments,
  },
  {
    id: "bilinear-points",
    title: "bilinear values at 1 million points",
    target: 15,
    peer: terra(1.6, `extract(r, xy, method = "bilinear")`, {
      setup:
        "k <- 1:1e6; xy <- cbind(xmin(r) + 30 + ((k * sqrt(2)) %% 1) * 119940, ymin(r) + 30 + ((k * sqrt(3)) %% 1) * 119940)",
      check: "v <- result[, ncol(result)]; c(mean(v), v[1], v[500000])",
    }),
    prepare(context) {
      const raster = hills(context);
      return { raster, points: scatter(raster, 1e6 * context.scale) };
    },
    run: ({ raster, points }) => samplePoints(raster, points, { method: "bilinear" })[0],
    check: (values) => [values.reduce((a, b) => a + b) / values.length, values[0], values[499999]],
  },
  {
    id: "project",
    title: "project to EPSG:3035, bilinear",
    target: 8,
    peer: { name: "terra", recorded: 7.2, run: terraProject },
    prepare: hills,
    run: (raster) => resampleRaster(raster, { grid: europe(raster) }),
    check: (result) => [
      ...moments(result),
      ...[
        [1999, 999],
        [699, 2999],
      ].map(([row, column]) => result.layers[0].values[row * result.grid.width + column]),
    ],
    // GDAL, under terra, places cells to within an eighth of a cell, and neighbours here differ by up to 1%.
    tolerance: 1e-3,
  },
  {
    id: "patches",
    title: "patches of cells above 650",
    target: 100,
    peer: terra(52, "patches(r, directions = 8, zeroAsNA = TRUE)", {
      input: summits,
      check: "n <- table(values(result)); c(length(n), sum(n), max(n))",
    }),
    prepare: summits,
    run: (raster) => patches(raster),
    check(result) {
      const counts = getNumbers(frequencies(result, { skipMissing: true }), "count");
      return [counts.length, counts.reduce((a, b) => a + b), Math.max(...counts)];
    },
  },
  {
    id: "distance",
    title: "exact distance to those cells",
    target: 2,
    peer: { name: "gdal_proximity", recorded: 0.8, run: gdalProximity },
    prepare: summits,
    run: (raster) => distanceToCells(raster),
    check: moments,
    // GDAL's two sweeps are not exact: a few cells get a target that is slightly too far.
    tolerance: 1e-4,
  },
];
