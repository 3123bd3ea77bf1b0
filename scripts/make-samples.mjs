// Writes samples/: two invented maps, and three animals simulated on them from a known step-selection model.
import { mkdirSync, writeFileSync } from "node:fs";
import {
  createRandom,
  getNumbers,
  makeGrid,
  makeRaster,
  parseCrs,
  transformPoints,
  WGS84,
} from "../packages/core/dist/index.js";
import { save } from "../packages/io/dist/node.js";
import { simulateSsf } from "../packages/sim/dist/index.js";
import { makeSsfModel } from "../packages/ssf/dist/index.js";

const crs = parseCrs(32632);
const grid = makeGrid({ xmin: 500_000, xmax: 510_800, ymin: 5_300_000, ymax: 5_310_800 }, { resolution: 30, crs });

/** A smooth random surface with a variance of about 1: a sum of waves between two lengths, in cells. */
function surface(name, shortest, longest) {
  const random = createRandom(1, name);
  const waves = Array.from({ length: 80 }, () => {
    const [direction, phase] = [0, 1].map(() => 2 * Math.PI * random.uniform());
    const length = shortest * (longest / shortest) ** random.uniform();
    return [
      (2 * Math.PI * Math.cos(direction)) / length,
      (2 * Math.PI * Math.sin(direction)) / length,
      phase,
      Math.sqrt(length),
    ];
  });
  const norm = Math.sqrt(waves.reduce((sum, wave) => sum + wave[3] ** 2, 0) / 2);
  return Float64Array.from({ length: grid.width * grid.height }, (_, cell) =>
    waves.reduce(
      (sum, [u, v, phase, size]) =>
        sum + (size * Math.sin(u * (cell % grid.width) + v * Math.floor(cell / grid.width) + phase)) / norm,
      0,
    ),
  );
}

const hills = surface("hills", 40, 400);
const elevation = makeRaster(grid, [
  { name: "elevation", unit: "m", values: Int16Array.from(hills, (z) => Math.round(620 + 70 * z)) },
]);
const forest = makeRaster(grid, [
  {
    name: "forest",
    values: Uint8Array.from(surface("woods", 12, 110), (z, cell) => Number(z + 0.3 * hills[cell] > 0.15)),
  },
]);

const homes = { Ada: [503_700, 5_306_900], Bo: [506_600, 5_306_300], Cy: [505_300, 5_303_500] };
const lines = ["timestamp,location-long,location-lat,gps:hdop,individual-local-identifier,study-name"];
for (const [seed, [name, [x, y]]] of Object.entries(homes).entries()) {
  const coefficients = { forest: 1, elevation: -0.004, [`I((x2 - ${x})^2 + (y2 - ${y})^2)`]: -4e-7 };
  const movement = {
    sl: { name: "gamma", shape: 1.6, scale: 160 },
    ta: { name: "von-mises", kappa: 0.5 },
    rate: "2h",
    crs,
  };
  const options = { steps: 719, start: [x, y], startTime: "2024-05-01T00:00Z", candidates: 500, seed };
  const path = simulateSsf(makeSsfModel(coefficients, movement), [forest, elevation], options);
  const place = transformPoints({ x: getNumbers(path, "x"), y: getNumbers(path, "y") }, crs, WGS84);
  const random = createRandom(seed, "collar");
  for (const [i, time] of getNumbers(path, "t").entries()) {
    const stamp = new Date(time + 1000 * random.integer(50)).toISOString().replace("T", " ").replace("Z", "");
    const fix =
      random.uniform() < 0.03
        ? ",,"
        : `${place.x[i].toFixed(6)},${place.y[i].toFixed(6)},${(0.8 + random.gamma(2) / 2).toFixed(1)}`;
    lines.push(`${stamp},${fix},${name},simulated`);
  }
}

mkdirSync("samples", { recursive: true });
writeFileSync("samples/collars.csv", `${lines.join("\n")}\n`);
await save(forest, "samples/forest.tif");
await save(elevation, "samples/elevation.tif");
