import type { Crs } from "../crs/crs.js";
import type { Notice } from "../errors/notice.js";
import type { Extent } from "../geometry/extent.js";
import type { Features } from "../geometry/geometry.js";
import type { Raster } from "../raster/raster.js";
import type { Track } from "../track/track.js";

/** One axis of a chart. */
export interface Axis {
  readonly label: string;
  readonly unit?: string;
  /** "time" takes UTC milliseconds. "duration" takes seconds, and picks hours or days for its ticks. */
  readonly scale?: "linear" | "log" | "time" | "duration";
  /** Names for the positions 0, 1, 2 and so on. */
  readonly categories?: readonly string[];
  readonly domain?: readonly [number, number];
}

/** Something drawn in a chart. Marks of one `series` share a colour and an entry in the legend. NaN leaves a gap. */
export type Mark = { readonly series?: string } & (
  | { readonly type: "line"; readonly x: ArrayLike<number>; readonly y: ArrayLike<number>; readonly dashed?: boolean }
  | { readonly type: "points"; readonly x: ArrayLike<number>; readonly y: ArrayLike<number> }
  | {
      readonly type: "band";
      readonly x: ArrayLike<number>;
      readonly low: ArrayLike<number>;
      readonly high: ArrayLike<number>;
    }
  | {
      readonly type: "bars";
      readonly x1: ArrayLike<number>;
      readonly x2: ArrayLike<number>;
      readonly y: ArrayLike<number>;
    }
  | {
      readonly type: "segments";
      readonly x1: ArrayLike<number>;
      readonly y1: ArrayLike<number>;
      readonly x2: ArrayLike<number>;
      readonly y2: ArrayLike<number>;
    }
  | {
      /** Upright boxes from `low` to `high`, centred on `x` and 0.6 wide, with a line at `middle`. */
      readonly type: "boxes";
      readonly x: ArrayLike<number>;
      readonly low: ArrayLike<number>;
      readonly middle: ArrayLike<number>;
      readonly high: ArrayLike<number>;
    }
  | { readonly type: "rule"; readonly axis: "x" | "y"; readonly at: ArrayLike<number> }
);

/** A panel with two axes. */
export interface ChartPanel {
  readonly type: "chart";
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly marks: readonly Mark[];
}

/** Something drawn on a map. `colorBy` names a column or property; the default is `id`. */
export type MapLayer =
  | {
      readonly type: "raster";
      readonly raster: Raster;
      readonly layer?: string | number;
      readonly palette?: "viridis" | "greys" | "terrain" | "diverging";
      /** The values at the ends of the palette; by default the layer's range. */
      readonly range?: readonly [number, number];
    }
  | {
      /** The raster's first three layers are red, green and blue, from 0 to 255. */
      readonly type: "image";
      readonly raster: Raster;
    }
  | {
      readonly type: "track";
      readonly track: Track;
      readonly show?: "path" | "fixes" | "both";
      readonly colorBy?: string;
    }
  | {
      readonly type: "features";
      readonly features: Features;
      readonly colorBy?: string;
      readonly labelBy?: string;
      /** "solid" hides what lies under polygons, and "labels" draws the labels alone. */
      readonly style?: "translucent" | "solid" | "labels";
    };

/** A panel with a map. Layers are drawn in order, each moved into the map's CRS. */
export interface MapPanel {
  readonly type: "map";
  readonly title?: string;
  readonly layers: readonly MapLayer[];
  readonly crs?: Crs | null;
  /** By default that of the tracks and features, or else of the rasters. */
  readonly extent?: Extent;
}

/** A panel with a raster's first layer as a surface in perspective. Every cell is drawn, so keep the grid small. */
export interface SurfacePanel {
  readonly type: "surface";
  readonly title?: string;
  readonly raster: Raster;
  /** The compass bearing that the viewer looks from, in degrees. */
  readonly azimuthDegrees: number;
  /** The viewer's angle above the horizon, in degrees. */
  readonly altitudeDegrees: number;
}

/** A picture as plain data. Analyses return figures, and `@spoor/plot` draws them. */
export interface Figure {
  readonly kind: "figure";
  readonly title: string;
  readonly panels: readonly (ChartPanel | MapPanel | SurfacePanel)[];
  /** Panels per row. By default it suits their number and the width. */
  readonly columns?: number;
  readonly notices: readonly Notice[];
}

/** Builds a figure from its panels. */
export function makeFigure(title: string, panels: Figure["panels"]): Figure {
  return { kind: "figure", title, panels, notices: [] };
}
