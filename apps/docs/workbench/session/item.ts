import type { Analysis, Crs, Data, DataKind, Figure, Notice, Raster } from "@spoor/core";

/** An analysis without its function. */
export type Declaration = Omit<Analysis, "run"> & { readonly package: string };

/** Files, and how to read them. */
export interface FileInput {
  /** One, or the dated maps of a series. */
  readonly files: readonly File[];
  /** The others that came with them, such as a shapefile's parts. */
  readonly siblings: readonly File[];
  /** The options of the readers that the user set, and `kind`. */
  readonly settings: Readonly<Record<string, string>>;
}

/** A value as the worker takes it. A raster file stays a file, which is read tile by tile. */
export type Payload = Data | (FileInput & { readonly kind: "raster-file" });

/** Something that can go into an analysis: a file, a drawn shape or a result. */
export interface Item {
  readonly id: number;
  readonly name: string;
  /** Absent while a file is read, or if that failed. */
  readonly payload?: Payload;
  /** A raster, thinned for the map. */
  readonly preview?: Raster;
  readonly summary: string;
  readonly problem?: string;
  readonly source?: FileInput;
  /** A track file's columns, and the part that each was taken to play. */
  readonly columns?: readonly string[];
  readonly understood?: Readonly<Record<string, string>>;
  readonly origin?: { readonly step: Step; readonly output: string };
}

/** An analysis with all that it was given. */
export interface Step {
  /** Runs count from 1. */
  readonly number: number;
  readonly analysis: Declaration;
  readonly inputs: Readonly<Record<string, readonly Item[]>>;
  /** As they were typed. Those left empty are absent. */
  readonly parameters: Readonly<Record<string, string>>;
}

/** A finished step. */
export interface Run {
  readonly step: Step;
  readonly outputs: Readonly<Record<string, Data>>;
  readonly notices: readonly Notice[];
}

export function kindOf({ kind }: Payload): DataKind {
  if (kind === "raster-file" || kind === "raster-source") return "raster";
  return kind === "steps" ? "table" : kind;
}

export function fits({ payload }: Item, type: DataKind): boolean {
  return payload !== undefined && (kindOf(payload) === type || (type === "table" && payload.kind === "track"));
}

/** Undefined for what has no place on a map, and null for coordinates in an unknown system. */
export function crsOf({ payload, preview }: Item): Crs | null | undefined {
  if (preview) return preview.grid.crs;
  return (payload?.kind === "track" || payload?.kind === "geometry") && "crs" in payload ? payload.crs : undefined;
}

export function noticesOf({ payload, preview }: Item): readonly Notice[] {
  return preview?.notices ?? (payload && "notices" in payload ? payload.notices : []);
}

export const isFigure = (data: Data): data is Figure => data.kind === "figure";
