import type { CrsInput, ProgressOptions } from "@spoor/core";
import type { DateOrder } from "../time/time-spelling.js";

/** How to read a track. What is not given is worked out from the file. */
export interface TrackOptions extends ProgressOptions {
  /** The CRS of the coordinates, where the file does not say. */
  readonly crs?: CrsInput | null;
  /** The column that names the animal. */
  readonly id?: string;
  /** The column of longitude or easting. */
  readonly x?: string;
  /** The column of latitude or northing. */
  readonly y?: string;
  /** The column of the time, or those of date and time with a comma between. "none" reads no times. */
  readonly time?: string;
  /** The zone of times that name none: an IANA name or an offset such as "+02:00". UTC by default. */
  readonly timezone?: string;
  readonly dateOrder?: DateOrder;
  /** Keeps only these animals. */
  readonly animal?: string | readonly string[];
  /** The sheet of a workbook, by name or by number from 1. */
  readonly sheet?: string | number;
  /** The delimiter of a text file. */
  readonly delimiter?: string;
  /** Keeps failed fixes as rows without a position. */
  readonly keepMissing?: boolean;
  /** The further columns to keep; all by default. `[]` reads only id, time and position, which is fastest. */
  readonly columns?: readonly string[];
  /** The animal's name if the file has no column for it. */
  readonly defaultId?: string;
  /** Is told which of the file's columns were used, by role. */
  readonly onColumns?: (used: Readonly<Record<string, string>>) => void;
}
