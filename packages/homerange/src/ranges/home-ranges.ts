import type { Crs, MultiPolygon, Notice, ProgressOptions, Raster } from "@spoor/core";

/** The part of a range that holds a share of the animal's use. */
export interface Isopleth {
  readonly level: number;
  /** In square metres. */
  readonly area: number;
  /** In the range's plane. */
  readonly geometry: MultiPolygon;
  /** For MCP and LoCoH, the share of the fixes that it was built from. */
  readonly share?: number;
  /** For AKDE, the contours at the ends of the area's interval. */
  readonly low?: { readonly area: number; readonly geometry: MultiPolygon };
  readonly high?: { readonly area: number; readonly geometry: MultiPolygon };
}

/** The range of one animal, or of one group of its fixes. */
export interface HomeRange {
  readonly id: string;
  /** The value of `by` and the period, if the ranges were split. */
  readonly group: string | null;
  readonly fixes: number;
  /** The plane, in metres, of its polygons and density. */
  readonly crs: Crs | null;
  /** One per level. Empty if there is no estimate. */
  readonly isopleths: readonly Isopleth[];
  /** The probability of each cell, for the methods that have a density. */
  readonly density: Raster | null;
  /** What the method chose or found, such as the bandwidth. */
  readonly details: Readonly<Record<string, number | string>>;
  /** Why there is no estimate, or why it is doubtful. */
  readonly reason: string | null;
}

/** What every estimator returns. `rangeAreas`, `isopleths`, `utilization`, `overlap` and `rangeFigure` take it. */
export interface HomeRanges {
  readonly kind: "home-ranges";
  readonly method: "mcp" | "kde" | "locoh" | "akde" | "occurrence";
  readonly levels: readonly number[];
  /** That of the track. */
  readonly crs: Crs | null;
  readonly ranges: readonly HomeRange[];
  readonly notices: readonly Notice[];
}

/** The options of every estimator. */
export interface RangeOptions extends ProgressOptions {
  /** Shares of use, from 0 to 1. By default [0.95]. */
  readonly levels?: readonly number[];
  /** A column: each animal gets a range for each of its values. */
  readonly by?: string;
  /** Each animal gets a range for each period in UTC. Seasons are DJF, MAM, JJA and SON; December counts to the next year. */
  readonly period?: "month" | "season" | "year";
}

/** A range's name in messages, layers and legends. */
export function rangeName({ id, group }: Pick<HomeRange, "id" | "group">): string {
  return group === null ? id : `${id} ${group}`;
}
