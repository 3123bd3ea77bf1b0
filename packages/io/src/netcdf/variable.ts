import type { NumericArray, Window } from "@spoor/core";
import type { StoredType } from "../raster/cell-bytes.js";

export type Attributes = ReadonlyMap<string, string | readonly number[]>;

/** A variable of a NetCDF file, classic or not. `type` is null for text and compound types. */
export interface Variable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly type: StoredType | null;
  readonly attributes: Attributes;
  /** The values of a variable with one dimension. */
  values(): Promise<NumericArray>;
  /** A window of the last two dimensions, at the given indices of those before them. */
  read(leading: readonly number[], window: Window): Promise<NumericArray>;
}

export function textOf({ attributes }: Variable, name: string): string {
  const value = attributes.get(name);
  return typeof value === "string" ? value.trim() : "";
}

export function numbersOf({ attributes }: Variable, name: string): readonly number[] {
  const value = attributes.get(name);
  return typeof value === "object" ? value : [];
}
