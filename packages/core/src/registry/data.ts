import type { Notice } from "../errors/notice.js";
import type { Figure } from "../figure/figure.js";
import type { Features } from "../geometry/geometry.js";
import type { Raster } from "../raster/raster.js";
import type { RasterSource } from "../raster/raster-source.js";
import type { Table } from "../table/table.js";
import type { Track } from "../track/track.js";

/** A fitted model in the form in which it is saved: plain JSON with the name and version of its format. */
export interface ModelDocument {
  readonly kind: "model";
  /** Such as "spoor-ssf". */
  readonly format: string;
  readonly formatVersion: number;
  readonly notices: readonly Notice[];
}

/** The values that pass between analyses and files, by the name of their type. */
export interface DataByType {
  track: Track;
  table: Table;
  raster: Raster | RasterSource;
  geometry: Features;
  model: ModelDocument;
  figure: Figure;
}

/** The name of a type of input or output. */
export type DataKind = keyof DataByType;

/** Any input or output. */
export type Data = DataByType[DataKind];
