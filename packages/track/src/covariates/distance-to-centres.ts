import {
  type AnimalRun,
  animalRuns,
  cellFromXy,
  checkCellCount,
  checkNumber,
  distanceIn,
  type Grid,
  makeRaster,
  type Notice,
  type Position,
  pointsOnGrid,
  type Raster,
  type Track,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import { trackPoints } from "../tracks/convert.js";
import { centroidOf } from "../tracks/summaries.js";

/** Options of `distanceToCentres`. */
export interface DistanceToCentresOptions {
  /** The grid of the result. */
  readonly grid: Grid;
  /** Measure to the nearest of this many cells with the most fixes, and not to the centroid. */
  readonly top?: number;
  /** Give squared distances. */
  readonly squared?: boolean;
}

function centresOf(track: Track, run: AnimalRun, { grid, top }: DistanceToCentresOptions): Position[] {
  if (top === undefined) {
    const [u, v] = centroidOf(track, run);
    const { x, y } = pointsOnGrid(grid, { x: Float64Array.of(u), y: Float64Array.of(v) }, track.crs);
    return Number.isNaN(x[0]) ? [] : [[x[0], y[0]]];
  }
  const { x, y } = pointsOnGrid(grid, trackPoints(track, run), track.crs);
  const counts = new Map<number, number>();
  for (let i = 0; i < x.length; i++) {
    const cell = cellFromXy(grid, x[i], y[i]);
    if (cell >= 0) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  }
  return [...counts]
    .sort((a, b) => b[1] - a[1] || a[0] - b[0])
    .slice(0, checkNumber("top", top, { min: 1, integer: true }))
    .map(([cell]) => [xFromColumn(grid, cell % grid.width), yFromRow(grid, Math.floor(cell / grid.width))]);
}

/** A map with one layer per animal: the metres from each cell to its centroid, or to the nearest of its busiest cells. */
export function distanceToCentres(track: Track, options: DistanceToCentresOptions): Raster {
  const { grid, squared } = options;
  const runs = animalRuns(track);
  checkCellCount({ width: grid.width, height: grid.height * runs.length });
  const distance = distanceIn(grid.crs ?? track.crs);
  const notices: Notice[] = [...track.notices];
  const layers = runs.map((run) => {
    const centres = centresOf(track, run, options);
    if (centres.length === 0)
      notices.push({ code: "no-centre", message: `"${run.id}" has no fix on the grid.`, animal: run.id });
    const values = new Float64Array(grid.width * grid.height).fill(centres.length > 0 ? Infinity : Number.NaN);
    for (const [x, y] of centres) {
      for (let cell = 0; cell < values.length; cell++) {
        const metres = distance(
          xFromColumn(grid, cell % grid.width),
          yFromRow(grid, Math.floor(cell / grid.width)),
          x,
          y,
        );
        values[cell] = Math.min(values[cell], squared ? metres * metres : metres);
      }
    }
    return { name: run.id, values, unit: squared ? "m²" : "m" };
  });
  return makeRaster(grid, layers, { notices });
}
