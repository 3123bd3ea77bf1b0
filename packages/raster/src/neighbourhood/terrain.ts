import { checkChoice, checkNumber, type Grid, type LayerInfo, type Notice, toRadians } from "@spoor/core";
import { derive, type Tile } from "../blocks/derive.js";
import type { Derived, RasterLike } from "../blocks/raster-like.js";
import { type ComputeOptions, computedLayer, flagLayer, onlyLayer } from "../blocks/result-layers.js";
import { createScratch, type Scratch } from "../blocks/scratch.js";
import { growWindow } from "../blocks/windows.js";
import { cellSides, groundNotices } from "../grid/ground.js";
import { simdFor } from "../simd/simd.js";
import { classArithmeticNotices } from "../summary/statistic.js";
import { TERRAIN_MEASURES } from "./terrain-measures.js";

/**
 * What `terrain` measures. `aspect` is the compass bearing downhill, clockwise from the grid's north. `tpi` is the cell
 * less the mean of its eight neighbours, `tri` their mean absolute difference from it, and `roughness` the range of all
 * nine. `flowdir` is the neighbour of steepest descent: 1 east, doubling clockwise to 128 north-east, and 0 for none.
 * `hillshade` is the cosine of the sun's angle to the ground's normal, or 0 in shade.
 */
export type TerrainMeasure = (typeof TERRAIN_MEASURES)[number];

/** Options of `terrain`. The result is float32, unless the elevations are float64 or `dataType` is given. */
export interface TerrainOptions extends ComputeOptions {
  /** One layer is made for each; "slope" by default. */
  readonly measure?: TerrainMeasure | readonly TerrainMeasure[];
  /** For slope and aspect: "radians" by default. With "tangent", slope is rise over run and aspect is in degrees. */
  readonly unit?: "radians" | "degrees" | "tangent";
  /** 8 (the default; Horn 1981), or 4 for smooth surfaces (Fleming and Hoffer 1979). */
  readonly neighbours?: 4 | 8;
  /** The metres in one unit of elevation: 1 by default, and 0.3048 for feet. */
  readonly zFactor?: number;
  /** The aspect of level ground: "east" (the default, as in R) or "missing". */
  readonly flatAspect?: "east" | "missing";
  /** For the hillshade, in degrees above the horizon: 45 by default. */
  readonly sunElevationDegrees?: number;
  /** For the hillshade, in degrees clockwise from north: 315 by default. */
  readonly sunAzimuthDegrees?: number;
}

/** One row of the result, and the three rows of elevations around it. */
interface Strip {
  readonly z: Float64Array;
  /** Where the row's first cell lies in `z`. */
  readonly start: number;
  readonly stride: number;
  readonly out: Float64Array;
  /** The cells' width and height, in units of elevation. */
  readonly dx: number;
  readonly dy: number;
}

/** The rise per unit of run along a step in `z`, from the cells ahead and behind and, for Horn, those beside them. */
function derivative(
  { z, start }: Strip,
  step: number,
  aside: number,
  run: number,
  isHorn: boolean,
  out: Float64Array,
): void {
  const scale = 1 / ((isHorn ? 8 : 2) * run);
  const [a, b] = [start + step, start - step];
  const simd = isHorn ? simdFor(z, out) : null;
  if (simd) {
    const at = (cell: number): number => z.byteOffset + 8 * cell;
    simd.horn(
      out.length,
      out.byteOffset,
      at(a),
      at(b),
      at(a + aside),
      at(b + aside),
      at(a - aside),
      at(b - aside),
      at(start),
      scale,
    );
    return;
  }
  for (let i = 0; i < out.length; i++) {
    let rise = z[a + i] - z[b + i];
    if (isHorn) rise = 2 * rise + (z[a + aside + i] - z[b + aside + i] + (z[a - aside + i] - z[b - aside + i]));
    // The centre has no weight, but a missing cell must stay missing.
    out[i] = rise * scale + 0 * z[start + i];
  }
}

function relief({ z, start, stride, out }: Strip, measure: string): void {
  const around = Int32Array.of(-stride - 1, -stride, -stride + 1, -1, 1, stride - 1, stride, stride + 1);
  for (let i = 0; i < out.length; i++) {
    let sum = 0;
    let absolute = 0;
    let low = 0;
    let high = 0;
    for (let k = 0; k < 8; k++) {
      const rise = z[start + i + around[k]] - z[start + i];
      sum += rise;
      absolute += Math.abs(rise);
      if (rise < low) low = rise;
      if (rise > high) high = rise;
    }
    out[i] = Number.isNaN(sum) ? sum : measure === "tpi" ? 0 - sum / 8 : measure === "tri" ? absolute / 8 : high - low;
  }
}

/** The moves in columns and rows that the flow codes 1, 2, 4 … 128 stand for. */
export const FLOW_MOVES = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
] as const;

function flow({ z, start, stride, out, dx, dy }: Strip): void {
  const offsets = FLOW_MOVES.map(([i, j]) => j * stride + i);
  const runs = FLOW_MOVES.map(([i, j]) => Math.hypot(i * dx, j * dy));
  for (let i = 0; i < out.length; i++) {
    let steepest = 0;
    out[i] = Number.isNaN(z[start + i]) ? Number.NaN : 0;
    for (let k = 0; k < 8; k++) {
      const drop = (z[start + i] - z[start + i + offsets[k]]) / runs[k];
      if (!(drop > steepest)) continue;
      steepest = drop;
      out[i] = 1 << k;
    }
  }
}

type FromGradient = (east: Float64Array, north: Float64Array, out: Float64Array) => void;

function gradientMeasures(options: TerrainOptions, unit: string): Record<string, FromGradient | undefined> {
  const scale = unit === "radians" ? 1 : 180 / Math.PI;
  const flat =
    checkChoice("flatAspect", options.flatAspect ?? "east", ["east", "missing"]) === "east" ? Math.PI / 2 : Number.NaN;
  const elevation = toRadians(
    checkNumber("sunElevationDegrees", options.sunElevationDegrees ?? 45, { min: 0, max: 90 }),
  );
  const azimuth = toRadians(checkNumber("sunAzimuthDegrees", options.sunAzimuthDegrees ?? 315));
  const [sunX, sunY, sunZ] = [
    Math.sin(azimuth) * Math.cos(elevation),
    Math.cos(azimuth) * Math.cos(elevation),
    Math.sin(elevation),
  ];
  return {
    slope(east, north, out) {
      const simd = unit === "tangent" ? null : simdFor(east, north, out);
      simd?.slope(out.length, out.byteOffset, east.byteOffset, north.byteOffset, scale);
      for (let i = 0; !simd && i < out.length; i++) {
        const tangent = Math.sqrt(east[i] * east[i] + north[i] * north[i]);
        out[i] = unit === "tangent" ? tangent : scale * Math.atan(tangent);
      }
    },
    aspect(east, north, out) {
      for (let i = 0; i < out.length; i++) {
        const bearing = east[i] === 0 && north[i] === 0 ? flat : Math.atan2(0 - east[i], -north[i]);
        out[i] = scale * (bearing < 0 ? bearing + 2 * Math.PI : bearing);
      }
    },
    hillshade(east, north, out) {
      for (let i = 0; i < out.length; i++) {
        out[i] = Math.max(
          0,
          (sunZ - east[i] * sunX - north[i] * sunY) / Math.sqrt(1 + east[i] * east[i] + north[i] * north[i]),
        );
      }
    },
  };
}

function terrainKernel(
  grid: Grid,
  measures: readonly string[],
  options: TerrainOptions,
  unit: string,
  scratch: Scratch,
): (tile: Tile) => void {
  const isHorn = checkChoice("neighbours", options.neighbours ?? 8, [4, 8]) === 8;
  const zFactor = checkNumber("zFactor", options.zFactor ?? 1, { above: 0 });
  const fromGradient = gradientMeasures(options, unit);
  const needsGradient = measures.some((measure) => fromGradient[measure]);
  return ({ cells: [z], out: layers, window: { row, width, height }, from }) => {
    const [east, north] = [scratch(0, width), scratch(1, width)];
    for (let j = 0; j < height; j++) {
      const [dx, dy] = cellSides(grid, row + j);
      for (const [k, measure] of measures.entries()) {
        const out = layers[k].subarray(j * width, (j + 1) * width);
        const strip = {
          z,
          start: (j + 1) * from.width + 1,
          stride: from.width,
          out,
          dx: dx / zFactor,
          dy: dy / zFactor,
        };
        if (k === 0 && needsGradient) {
          derivative(strip, 1, from.width, strip.dx, isHorn, east);
          derivative(strip, -from.width, 1, strip.dy, isHorn, north);
        }
        if (fromGradient[measure]) fromGradient[measure](east, north, out);
        else if (measure === "flowdir") flow(strip);
        else relief(strip, measure);
      }
    }
  };
}

/**
 * Slope, aspect, ruggedness, flow direction or hillshade from elevations in metres. Distances are true on lon/lat. A cell
 * at the edge, or beside a missing one, is missing; only flow direction makes do with the neighbours that there are.
 *
 * @example
 * const grid = makeGrid({ xmin: 0, xmax: 3, ymin: 0, ymax: 3 }, { resolution: 1 });
 * terrain(makeRaster(grid, [{ values: [0, 1, 2, 0, 1, 2, 0, 1, 2] }]), { unit: "degrees" }).layers[0].values[4]; // 45
 */
export function terrain<R extends RasterLike>(raster: R, options: TerrainOptions = {}): Derived<R> {
  const { grid } = raster;
  const input = onlyLayer(raster, "The elevation raster");
  const measures = [options.measure ?? "slope"]
    .flat()
    .map((measure) => checkChoice("measure", measure, TERRAIN_MEASURES));
  if (measures.length === 0) checkChoice("measure", undefined, TERRAIN_MEASURES);
  const unit = checkChoice("unit", options.unit ?? "radians", ["radians", "degrees", "tangent"]);
  const angle = unit === "radians" ? "rad" : "°";
  const units: Record<string, string | undefined> = {
    slope: unit === "tangent" ? undefined : angle,
    aspect: angle,
    hillshade: undefined,
  };
  const dataType = options.dataType ?? (input.dataType === "float64" ? "float64" : "float32");
  const layers = measures.map((name): LayerInfo => {
    const from = { name, time: input.time };
    return name === "flowdir"
      ? flagLayer(from)
      : computedLayer(from, { dataType }, name in units ? units[name] : input.unit);
  });
  const notices: Notice[] = [...groundNotices(grid), ...classArithmeticNotices([input], "range")];
  if (
    options.zFactor === undefined &&
    ((grid.crs?.metresPerUnit || 1) !== 1 || /^f(oo|ee)?t/i.test(input.unit ?? ""))
  ) {
    notices.push({
      code: "assumed-elevation-unit",
      message:
        "The raster uses feet or another unit, and its elevations are taken as metres. For feet, give a zFactor of 0.3048.",
    });
  }
  const kernel = terrainKernel(grid, measures, options, unit, createScratch());
  return derive(
    [raster],
    {
      layers,
      notices,
      wrap: true,
      tile: { width: 1024, height: 32 },
      needs: (window) => growWindow(window, 1),
      kernel,
    },
    options,
  );
}
