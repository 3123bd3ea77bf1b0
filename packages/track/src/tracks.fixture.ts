import { execFileSync } from "node:child_process";
import {
  createRandom,
  getNumbers,
  makeGrid,
  makeRaster,
  makeTrack,
  parseCrs,
  type Raster,
  type Table,
  type Track,
} from "@spoor/core";
import { sharedPath } from "#testing";

export const HOUR = 36e5;
export const START = Date.UTC(2024, 4, 1);

/** A column as a plain array. */
export const numbers = (table: Table, name: string): number[] => [...getNumbers(table, name)];

/** A planar track at the given hours, hourly by default. */
export function hourly(
  x: number[],
  y = x.map((value) => (Number.isNaN(value) ? value : 0)),
  hours = x.map((_, i) => i),
): Track {
  return makeTrack({ x, y, t: hours.map((hour) => START + hour * HOUR) });
}

export const hoursOf = (table: Table, name = "t"): number[] => numbers(table, name).map((t) => (t - START) / HOUR);

/** Hourly random walks in EPSG:32632. `memory` is the correlation of successive steps. */
export function walks({ animals = 1, fixes = 100, seed = 1, memory = 0, sd = 100 } = {}): Track {
  const random = createRandom(seed);
  const rows = { id: [] as string[], t: [] as number[], x: [] as number[], y: [] as number[] };
  for (let animal = 0; animal < animals; animal++) {
    for (let i = 0, x = 5e5, y = 5e6, dx = 0, dy = 0; i < fixes; i++, x += dx, y += dy) {
      rows.id.push(`a${animal}`);
      rows.t.push(START + i * HOUR);
      rows.x.push(x);
      rows.y.push(y);
      dx = memory * dx + sd * random.normal();
      dy = memory * dy + sd * random.normal();
    }
  }
  return makeTrack(rows, { crs: parseCrs(32632) });
}

/** A raster of ../shared as GDAL reads it, with its layer named after the file. */
export function gdalRaster(name: string, epsg?: number): Raster {
  const path = sharedPath(`data/rasters/${name}.tif`);
  const run = (tool: string, ...args: string[]): string =>
    execFileSync(tool, args, { encoding: "utf8", maxBuffer: 1e9 });
  const { size, geoTransform } = JSON.parse(run("gdalinfo", "-json", path));
  const [[width, height], [xmin, dx, , ymax, , dy]] = [size, geoTransform];
  const extent = { xmin, xmax: xmin + width * dx, ymin: ymax + height * dy, ymax };
  const lines = run("gdal_translate", "-q", "-of", "XYZ", path, "/vsistdout/").trim().split("\n");
  const values = Float64Array.from(lines, (line) => Number(line.split(" ")[2]));
  return makeRaster(makeGrid(extent, { width, height, crs: epsg ? parseCrs(epsg) : null }), [{ name, values }]);
}
