import { loadRaster, type RasterSource, toSource, type Window } from "@spoor/core";
import { expect, test } from "vitest";
import * as r from "../index.js";
import { cellsOf, fromRows, gridAt, randomRaster } from "../rasters.fixture.js";

const raster = randomRaster({ place: "planar", width: 30, height: 600, type: "float32", gaps: 0, seed: 1 });

/** 40,000 × 40,000 zeros, which logs what is read. */
function huge(reads: Window[]): RasterSource {
  const grid = gridAt("planar", 40_000, 40_000);
  const info = { name: "a", dataType: "uint8" } as const;
  return {
    kind: "raster-source",
    grid,
    layers: [info],
    notices: [],
    async read(window) {
      reads.push(window);
      return {
        kind: "raster",
        grid,
        layers: [{ ...info, values: new Uint8Array(window.width * window.height) }],
        notices: [],
      };
    },
  };
}

test("a chain on a source reads nothing until asked, and then only the window with its halos", async () => {
  const reads: Window[] = [];
  const chain = r.focal(r.terrain(huge(reads)), { size: 5 });
  expect(reads).toEqual([]);
  await chain.read({ column: 100, row: 200, width: 10, height: 10 });
  expect(reads).toEqual([{ column: 97, row: 197, width: 16, height: 16 }]);
});

test("a coarse window of a huge map is read in bounded parts", async () => {
  const reads: Window[] = [];
  await r.aggregateRaster(huge(reads), { factor: 100 }).read({ column: 0, row: 0, width: 40, height: 40 });
  expect(Math.max(...reads.map(({ width, height }) => width * height))).toBeLessThanOrEqual(2 ** 22);
});

test("what needs the whole map refuses a huge one, and states the limit", () => {
  for (const operation of [r.patches, r.distanceToCells, r.gridDistance]) {
    expect(() => operation(huge([]))).toThrow(String(r.MAX_WHOLE_MAP_CELLS));
  }
});

test("mismatched grids are both shown, with the cure", () => {
  const other = r.aggregateRaster(raster, { factor: 2 });
  for (const run of [
    () => r.stackLayers([raster, other]),
    () => r.calculate({ raster, other }, { expression: "raster + other" }),
    () => r.zonalStats(raster, { zones: other }),
  ]) {
    expect(run).toThrow(/(?=.*30 × 600)(?=.*15 × 300).*resampleRaster/);
  }
});

test("progress rises to 1, and a signal cancels", async () => {
  const seen: number[] = [];
  r.focal(raster, { onProgress: (fraction) => seen.push(fraction) });
  expect(seen.length).toBeGreaterThan(2);
  expect(seen).toEqual(seen.toSorted());
  expect(seen.at(-1)).toBe(1);
  const signal = AbortSignal.abort();
  expect(() => r.focal(raster, { signal })).toThrow();
  await expect(r.rasterStats(toSource(raster), { signal })).rejects.toThrow();
  const labels = r.patches(toSource(raster));
  await expect(loadRaster(r.focal(labels), { signal })).rejects.toThrow();
  expect(cellsOf(await loadRaster(labels))).toEqual(cellsOf(r.patches(raster)));
});

test("a user's function may start another operation", () => {
  const map = ([a]: Float64Array): number => a + cellsOf(r.calculate(fromRows([[3]]), { expression: "a * a" }))[0];
  expect(cellsOf(r.mapCells(fromRows([[1, 2]]), { map }))).toEqual([10, 11]);
});
