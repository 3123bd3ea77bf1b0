import { type Column, formatTime, textColumn, timeColumn } from "@spoor/core";
import type { RasterLike } from "../blocks/raster-like.js";

/** The columns that say which layer a row is about: `layer`, and `time` if any layer has one. */
export function layerColumns(raster: RasterLike, indices: readonly number[]): Record<string, Column> {
  const layer = textColumn(indices.map((index) => raster.layers[index].name));
  if (raster.layers.every(({ time }) => time === undefined)) return { layer };
  return { layer, time: timeColumn(indices.map((index) => raster.layers[index].time ?? null)) };
}

/** A name that is not taken yet, which then is. */
export function freeName(name: string, taken: Set<string>): string {
  let free = name;
  for (let copy = 2; taken.has(free); copy++) free = `${name}_${copy}`;
  taken.add(free);
  return free;
}

/** A column name for each layer: its own, with its date or a number where that is needed to tell them apart. */
export function columnNames({ layers }: Pick<RasterLike, "layers">, reserved: Iterable<string>): string[] {
  const taken = new Set(reserved);
  return layers.map(({ name, time }) => {
    const isDated = time !== undefined && layers.filter((other) => other.name === name).length > 1;
    return freeName(isDated ? `${name}_${formatTime(time).replace("T00:00:00Z", "")}` : name, taken);
  });
}
