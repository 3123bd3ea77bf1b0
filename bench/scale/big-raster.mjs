// node bench/scale/big-raster.mjs [SIDE]: a GeoTIFF of 40,000 × 40,000 cells through slope into a file, and sampled by a
// track, each by the built command line. It fails past 512 MB or on a wrong value, and needs about 6 GB of temporary disk.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createRandom, makeGrid, parseCrs, windowGrid } from "@spoor/core";
import { save } from "@spoor/io/node";
import { HEADER, measureCommand } from "./measure-command.mjs";

const LIMIT = 512;
const side = Number(process.argv[2] ?? 40_000);
const extent = { xmin: 400000, xmax: 400000 + 30 * side, ymin: 5120000 - 30 * side, ymax: 5120000 };
const grid = makeGrid(extent, { resolution: 30, crs: parseCrs(32632) });

// The hills of the other workloads. The sine of a sum is split, so that a cell costs only products.
const along = (wave) => new Float64Array(side).map((_, k) => wave(k));
const [down, across] = [along((i) => 200 * Math.sin(i / 97)), along((j) => Math.cos(j / 131))];
const [sinI, cosI] = [Math.sin, Math.cos].map((wave) => along((i) => 30 * wave(i / 7.3)));
const [sinJ, cosJ] = [Math.sin, Math.cos].map((wave) => along((j) => wave(j / 11.9)));
const height = (i, j) => Math.fround(500 + down[i] * across[j] + sinI[i] * cosJ[j] + cosI[i] * sinJ[j]);

const layer = { name: "hills", dataType: "float32" };
const hills = {
  kind: "raster-source",
  grid,
  layers: [layer],
  notices: [],
  async read(window) {
    const values = new Float32Array(window.width * window.height);
    for (let i = 0, at = 0; i < window.height; i++)
      for (let j = 0; j < window.width; j++) values[at++] = height(window.row + i, window.column + j);
    return { kind: "raster", grid: windowGrid(grid, window), layers: [{ ...layer, values }], notices: [] };
  },
};

function slope(i, j) {
  const east = (k) => height(i + k, j + 1) - height(i + k, j - 1);
  const north = (k) => height(i - 1, j + k) - height(i + 1, j + k);
  return Math.atan(Math.hypot(east(-1) + 2 * east(0) + east(1), north(-1) + 2 * north(0) + north(1)) / 240);
}

// Fixes all over the map, so that nearly every tile is read.
const random = createRandom(1);
const cells = Array.from({ length: 100_000 }, () => [1 + random.integer(side - 2), 1 + random.integer(side - 2)]);
const fix = ([i, j], k) =>
  `Ada,${new Date(k * 3.6e6).toISOString()},${extent.xmin + 30 * j + 15},${extent.ymax - 30 * i - 15}`;

const folder = mkdtempSync(join(tmpdir(), "spoor-big-raster-"));
try {
  const [input, output, track] = ["hills.tif", "slope.tif", "track.csv"].map((name) => join(folder, name));
  await save(hills, input);
  writeFileSync(track, `id,t,x,y\n${cells.map(fix).join("\n")}\n`);
  console.log(`${side} × ${side} float32 cells, ${(statSync(input).size / 1e9).toFixed(2)} GB on disk\n`);
  console.log(HEADER);
  measureCommand("slope into a file", LIMIT, "terrain", input, "--measure", "slope", "--out", output);
  const rows = JSON.parse(
    measureCommand(
      "sampled by 100,000 fixes",
      LIMIT,
      "extract",
      track,
      "--crs",
      "EPSG:32632",
      "--covariates",
      output,
      "--json",
    ),
  );
  const countWrong = (values, wanted) =>
    wanted.filter(([i, j], k) => !(Math.abs(values[k] - slope(i, j)) < 1e-7)).length;
  const wrong = {
    Spoor: countWrong(
      rows.map((row) => row.slope),
      cells,
    ),
  };
  const some = cells.slice(0, 500);
  const gdal = spawnSync("gdallocationinfo", ["-valonly", output], {
    input: some.map(([i, j]) => `${j} ${i}\n`).join(""),
    encoding: "utf8",
  });
  if (!gdal.error) wrong.GDAL = countWrong(gdal.stdout.split("\n").map(Number), some);
  console.log();
  for (const [reader, count] of Object.entries(wrong)) {
    console.log(`Slopes read by ${reader} that differ from Horn's formula: ${count}`);
    if (count > 0) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
