import {
  type AnimalRun,
  animalRuns,
  checkChoice,
  checkNumber,
  fromRecords,
  type Grid,
  type Points,
  pointsOnGrid,
  SpoorError,
  type Table,
  type Track,
} from "@spoor/core";
import { trackPoints } from "../tracks/convert.js";
import { anchoredGrid, connectCells, type OccupiedCells, occupiedCells, unwrapLongitudes } from "./occupied-cells.js";

/** How fixes are grouped into regions. Give `resolution` or `grid`. */
export interface RegionOptions {
  /** The side of a cell, in the unit of the track's CRS: degrees for lon/lat. */
  readonly resolution?: number;
  /** The cells of a map, so that regions line up with it. */
  readonly grid?: Grid;
  /** Cells with fewer fixes count as empty; 1 by default. */
  readonly minFixes?: number;
  /** Groups of fewer touching cells are left out, before any are merged; 1 by default. */
  readonly minCells?: number;
  /** Grow the cells by this much each way, in the unit of the grid's CRS, so that near regions merge. */
  readonly radius?: number;
  /** Find the regions of "all" animals together (the default), or of each "animal" alone. */
  readonly by?: "all" | "animal";
}

/** The regions of some fixes. */
export interface Labelling {
  readonly grid: Grid;
  /** The fixes in the grid's coordinates. */
  readonly points: Points;
  readonly cells: OccupiedCells;
  /** Each fix's region, from 1 in the order of first use, or 0. */
  readonly regions: Int32Array;
  readonly count: number;
}

/** The rows that share their regions. Those of all animals together have an empty id. */
export function regionRuns(track: Track, by: RegionOptions["by"] = "all"): AnimalRun[] {
  if (checkChoice("by", by, ["all", "animal"]) === "animal") return animalRuns(track);
  return [{ id: "", start: 0, end: track.rowCount }];
}

export function labelRegions(track: Track, run: AnimalRun, options: RegionOptions): Labelling {
  if ((options.resolution === undefined) === (options.grid === undefined))
    throw new SpoorError("invalid-option", "Regions need one set of cells.", "Give either a resolution or a grid.");
  const minFixes = checkNumber("minFixes", options.minFixes ?? 1, { min: 1, integer: true });
  const minCells = checkNumber("minCells", options.minCells ?? 1, { min: 1, integer: true });
  const radius = checkNumber("radius", options.radius ?? 0, { min: 0 });
  let points = trackPoints(track, run);
  if (options.grid) points = pointsOnGrid(options.grid, points, track.crs);
  else if (track.crs?.isLonLat) points = { x: unwrapLongitudes(points.x), y: points.y };
  const grid =
    options.grid ?? anchoredGrid(points, checkNumber("resolution", options.resolution, { above: 0 }), track.crs);
  const cells = occupiedCells(points, grid);
  let kept = Int32Array.from(cells.counts.keys()).filter((index) => cells.counts[index] >= minFixes);
  if (minCells > 1) {
    const touching = connectCells(cells, kept, 1, 1);
    const sizes = new Int32Array(touching.length);
    for (const index of kept) sizes[touching[index]]++;
    kept = kept.filter((index) => sizes[touching[index]] >= minCells);
  }
  // Two cells that each grow by k touch when they are up to 2k + 1 apart.
  const reach = (side: number): number => 2 * Math.round(radius / side + 0.1) + 1;
  const groups = connectCells(cells, kept, reach(grid.cellWidth), reach(grid.cellHeight));
  const numbers = new Int32Array(groups.length);
  let count = 0;
  const regions = cells.cellOf.map((index) => {
    const group = index < 0 ? -1 : groups[index];
    if (group < 0) return 0;
    numbers[group] ||= ++count;
    return numbers[group];
  });
  return { grid, points, cells, regions, count };
}

/** Options of `scanResolutions`. */
export interface ScanResolutionsOptions extends Omit<RegionOptions, "resolution" | "grid"> {
  /** In the unit of the track's CRS. */
  readonly resolutions: readonly number[];
}

/** The number of occupied `cells` and of `regions` at each `resolution`, to help choose that of a satellite product. */
export function scanResolutions(track: Track, options: ScanResolutionsOptions): Table {
  checkNumber("The number of resolutions", options.resolutions?.length, { min: 1 });
  const rows = regionRuns(track, options.by).flatMap((run) =>
    options.resolutions.map((resolution) => {
      const { cells, count } = labelRegions(track, run, { ...options, resolution });
      return { id: run.id, resolution, cells: cells.counts.length, regions: count };
    }),
  );
  const columns = [...(options.by === "animal" ? ["id"] : []), "resolution", "cells", "regions"];
  return fromRecords(rows, { columns, notices: track.notices });
}
