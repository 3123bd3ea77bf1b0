import {
  createRandom,
  type Features,
  floatValues,
  type Grid,
  makeFeatures,
  makeGrid,
  makeRaster,
  type Position,
  parseCrs,
  type Raster,
  WGS84,
} from "@spoor/core";
import fc from "fast-check";

export type Place = "planar" | "lonlat" | "global";

export function gridAt(place: Place, width: number, height: number): Grid {
  const extent = {
    planar: { xmin: 500000, xmax: 500000 + 30 * width, ymin: 5100000, ymax: 5100000 + 20 * height },
    lonlat: { xmin: 9, xmax: 9 + width / 100, ymin: 60, ymax: 60 + height / 100 },
    global: { xmin: -180, xmax: 180, ymin: -90, ymax: 90 },
  }[place];
  return makeGrid(extent, { width, height, crs: place === "planar" ? parseCrs(32632) : WGS84 });
}

export interface Recipe {
  readonly place: Place;
  readonly width: number;
  readonly height: number;
  readonly type: "uint8" | "int16" | "float32" | "float64";
  /** The share of missing cells. */
  readonly gaps: number;
  readonly seed: number;
}

/** Random layers named a, b, c with values from 0 to 5, whole in an integer type. The first cell is always 1. */
export function randomRaster({ place, width, height, type, gaps, seed }: Recipe, layers = 1): Raster {
  const random = createRandom(seed);
  const noData = { uint8: 255, int16: -9999 }[type as string];
  const Cells = { uint8: Uint8Array, int16: Int16Array, float32: Float32Array, float64: Float64Array }[type];
  const cell = (i: number): number =>
    i === 0 ? 1 : random.uniform() < gaps ? (noData ?? Number.NaN) : 5 * random.uniform();
  return makeRaster(
    gridAt(place, width, height),
    [..."abc".slice(0, layers)].map((name) => ({
      name,
      noData,
      values: new Cells(width * height).map((_, i) => cell(i)),
    })),
  );
}

export function recipes(fixed: Partial<Recipe> = {}, side = 17): fc.Arbitrary<Recipe> {
  return fc
    .record({
      place: fc.constantFrom<Place>("planar", "lonlat", "global"),
      width: fc.integer({ min: 1, max: side }),
      height: fc.integer({ min: 1, max: side }),
      type: fc.constantFrom<Recipe["type"]>("uint8", "int16", "float32", "float64"),
      gaps: fc.constantFrom(0, 0.1, 0.7),
      seed: fc.integer({ min: 1, max: 1e6 }),
    })
    .map((recipe) => ({ ...recipe, ...fixed }));
}

/** A layer's cells, with NaN for missing. */
export const cellsOf = (raster: Raster, layer = 0): number[] => Array.from(floatValues(raster.layers[layer]));

/** Layers of cells of 1 m, each given as rows, with the bottom left corner at 0, 0. */
export function fromRows(...layers: number[][][]): Raster {
  const grid = makeGrid({ xmin: 0, xmax: layers[0][0].length, ymin: 0, ymax: layers[0].length }, { resolution: 1 });
  return makeRaster(
    grid,
    layers.map((rows, k) => ({ name: "abcdef"[k], values: rows.flat() })),
  );
}

export const boxRing = (xmin: number, ymin: number, xmax: number, ymax: number): Position[] => [
  [xmin, ymin],
  [xmax, ymin],
  [xmax, ymax],
  [xmin, ymax],
  [xmin, ymin],
];

/** A triangle over much of a grid, and a box that overlaps it. */
export function shapesOn({ xmin, ymax, width, height, cellWidth, cellHeight, crs }: Grid): Features {
  const place = ([x, y]: Position): Position => [xmin + x * width * cellWidth, ymax - y * height * cellHeight];
  const rings: Position[][] = [
    [
      [0.31, 0.13],
      [0.43, 0.93],
      [0.73, 0.29],
      [0.31, 0.13],
    ],
    boxRing(0.53, 0.07, 0.97, 0.61),
  ];
  return makeFeatures(
    rings.map((ring, k) => ({
      geometry: { type: "Polygon", coordinates: [ring.map(place)] },
      properties: { size: k + 2 },
    })),
    { crs },
  );
}
