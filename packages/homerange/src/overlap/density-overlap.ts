import { gridExtent, type Raster, sameCrs, sameGrid, samplePoints, xFromColumn, yFromRow } from "@spoor/core";
import { rankCells } from "../density/ranked-cells.js";

/** A density cut to an isopleth: the least probability of a cell within it, and the sum of those cells. */
export interface CutDensity {
  readonly raster: Raster;
  readonly threshold: number;
  readonly mass: number;
}

export function cutDensity(raster: Raster, level: number): CutDensity {
  const values = raster.layers[0].values as Float64Array;
  const threshold = level === 1 ? Number.MIN_VALUE : rankCells(values).atShare(level).threshold;
  return { raster, threshold, mass: values.reduce((sum, value) => (value >= threshold ? sum + value : sum), 0) };
}

const cellArea = ({ raster }: CutDensity): number => raster.grid.cellWidth * raster.grid.cellHeight;

function areApart(a: Raster, b: Raster): boolean {
  const [p, q] = [gridExtent(a.grid), gridExtent(b.grid)];
  return sameCrs(a.grid.crs, b.grid.crs) && (p.xmax < q.xmin || q.xmax < p.xmin || p.ymax < q.ymin || q.ymax < p.ymin);
}

/**
 * The indices of Fieberg and Kochanny (2005). Each sums something that is 0 wherever either density is, so the finer
 * density's own cells are enough, and the other is interpolated at their centres.
 */
export function densityOverlap(
  first: CutDensity,
  second: CutDensity,
): Record<"phr" | "vi" | "ba" | "udoi" | "hd", number> {
  const [fine, coarse] = cellArea(first) <= cellArea(second) ? [first, second] : [second, first];
  const { grid, layers } = fine.raster;
  const cells: number[] = [];
  if (!areApart(fine.raster, coarse.raster)) {
    for (let cell = 0; cell < layers[0].values.length; cell++)
      if (layers[0].values[cell] >= fine.threshold) cells.push(cell);
  }
  const x = Float64Array.from(cells, (cell) => xFromColumn(grid, cell % grid.width));
  const y = Float64Array.from(cells, (cell) => yFromRow(grid, Math.floor(cell / grid.width)));
  const method = sameGrid(grid, coarse.raster.grid) ? "nearest" : "bilinear";
  const [sampled] = samplePoints(coarse.raster, { x, y }, { method, crs: grid.crs });
  const scale = cellArea(fine) / cellArea(coarse) / coarse.mass;
  let [phr, vi, ba, product, shared] = [0, 0, 0, 0, 0];
  for (let k = 0; k < cells.length; k++) {
    if (!(sampled[k] >= coarse.threshold)) continue;
    const p = layers[0].values[cells[k]] / fine.mass;
    const q = sampled[k] * scale;
    phr += fine === second ? p : q;
    vi += Math.min(p, q);
    ba += Math.sqrt(p * q);
    product += p * q;
    shared++;
  }
  return {
    phr: Math.min(1, phr),
    vi: Math.min(1, vi),
    ba: Math.min(1, ba),
    udoi: shared * product,
    hd: 2 * (1 - Math.min(1, ba)),
  };
}
