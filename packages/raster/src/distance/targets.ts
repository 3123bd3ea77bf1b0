import { type Grid, type Layer, type ProgressOptions, SpoorError } from "@spoor/core";
import { rowReader } from "../blocks/whole-map.js";

/** Which cells distances are measured to: by default those that are neither missing nor 0. */
export interface TargetOptions extends ProgressOptions {
  /** Only cells of these values, such as the classes for water. */
  readonly values?: readonly number[];
  /** Count cells of 0 too, so that every cell with a value is a target. */
  readonly includeZero?: boolean;
}

function lookUp(bytes: Uint8Array, table: Uint8Array, to: Uint8Array): Uint8Array {
  for (let i = 0; i < bytes.length; i++) to[i] = table[bytes[i]];
  return to;
}

/** Reads a row at a time, as 1 for targets and 0 for the rest, into an array that it reuses. */
export function targetReader(grid: Grid, layer: Layer, options: TargetOptions): (row: number) => Uint8Array {
  const read = rowReader(grid, layer);
  const marks = new Uint8Array(grid.width);
  const values = options.values?.map((value) => (layer.dataType === "float32" ? Math.fround(value) : value));
  const least = options.includeZero ? -1 : 0;
  const mark = (cells: Float64Array, to: Uint8Array): Uint8Array => {
    if (values) for (let i = 0; i < cells.length; i++) to[i] = values.includes(cells[i]) ? 1 : 0;
    else for (let i = 0; i < cells.length; i++) to[i] = Math.abs(cells[i]) > least ? 1 : 0;
    return to;
  };
  const bytes = layer.values;
  if (!(bytes instanceof Uint8Array)) return (row) => mark(read(row), marks);
  // Masks and land cover are bytes, for which a table is quicker than a detour through doubles.
  const everyByte = new Float64Array(256).map((_, value) => (value === layer.noData ? Number.NaN : value));
  const table = mark(everyByte, new Uint8Array(256));
  return (row) => lookUp(bytes.subarray(row * grid.width, (row + 1) * grid.width), table, marks);
}

export function noTargets(layer: Layer): SpoorError {
  return new SpoorError(
    "no-targets",
    `Layer "${layer.name}" has no cell to measure to.`,
    "Mark the targets with a value other than 0, or name theirs with values.",
  );
}
