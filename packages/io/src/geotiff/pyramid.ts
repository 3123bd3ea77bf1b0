import { allocateCells, type NumericArray } from "@spoor/core";
import type { SharedType } from "../raster/shared-type.js";
import { isFloat } from "../raster/stored-raster.js";

/** A rectangle of one layer's cells. */
export interface Patch {
  readonly cells: NumericArray;
  readonly width: number;
  readonly height: number;
}

/** Half as many rows and columns: the mean of each four cells that are not missing, or for classes the first. */
export function halve({ cells, width, height }: Patch, { dataType, noData }: SharedType, isClasses: boolean): Patch {
  const [across, down] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  const halved = allocateCells(dataType, across * down);
  const rounds = !isFloat(dataType);
  for (let row = 0; row < down; row++) {
    for (let column = 0; column < across; column++) {
      let [sum, count, first] = [0, 0, noData ?? 0];
      for (let i = 2 * row; i < Math.min(2 * row + 2, height); i++) {
        for (let j = 2 * column; j < Math.min(2 * column + 2, width); j++) {
          const value = cells[i * width + j];
          if (value === noData || Number.isNaN(value)) continue;
          if (count++ === 0) first = value;
          sum += value;
        }
      }
      const mean = rounds ? Math.round(sum / count) : sum / count;
      halved[row * across + column] = isClasses || count === 0 || mean === noData ? first : mean;
    }
  }
  return { cells: halved, width: across, height: down };
}
