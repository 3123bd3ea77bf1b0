import {
  type Column,
  type Crs,
  createTransformer,
  type Grid,
  type Layer,
  type Points,
  type Position,
  type Raster,
  SpoorError,
  sameCrs,
  seriesName,
} from "@spoor/core";

/** Habitat maps. Each layer is a covariate under its name. A time series is one, and each step takes its nearest layer. */
export type Covariates = Raster | readonly Raster[];

export interface Covariate {
  readonly grid: Grid;
  readonly layers: readonly Layer[];
}

export function namedCovariates(covariates: Covariates): Map<string, Covariate> {
  const entries = [covariates].flat().flatMap((raster): [string, Covariate][] => {
    if (raster?.kind !== "raster")
      throw new SpoorError("invalid-input", "A covariate is not a raster in memory.", "Read it with loadRaster.");
    const series = seriesName(raster);
    return series === null
      ? raster.layers.map((layer) => [layer.name, { grid: raster.grid, layers: [layer] }])
      : [[series, raster]];
  });
  const repeated = entries.find(([name], k) => entries.findIndex(([other]) => other === name) < k);
  if (repeated) throw new SpoorError("duplicate-column", `Two covariates are named "${repeated[0]}".`, "Rename one.");
  return new Map(entries);
}

/** Within this many metres of a step's start, a change of CRS is linear to better than a metre. */
const LINEAR_REACH = 2000;

/** Moves points near an origin from the plane to a CRS. The result is reused by the next call. */
export function createLocator(
  plane: Crs | null,
  crs: Crs | null,
  size: number,
): (points: Points, origin: Position) => Points {
  if (!plane || !crs || sameCrs(plane, crs)) return (points) => points;
  const move = createTransformer(plane, crs);
  const out = { x: new Float64Array(size), y: new Float64Array(size) };
  return ({ x, y }, [x0, y0]) => {
    const [here, east, north] = [move(x0, y0), move(x0 + 1, y0), move(x0, y0 + 1)];
    const reach = crs.isLonLat && (Math.abs(here[0]) > 179 || Math.abs(here[1]) > 70) ? 0 : LINEAR_REACH;
    for (let i = 0; i < x.length; i++) {
      const dx = x[i] - x0;
      const dy = y[i] - y0;
      if (Math.abs(dx) + Math.abs(dy) >= reach) [out.x[i], out.y[i]] = move(x[i], y[i]);
      else {
        out.x[i] = here[0] + dx * (east[0] - here[0]) + dy * (north[0] - here[0]);
        out.y[i] = here[1] + dx * (east[1] - here[1]) + dy * (north[1] - here[1]);
      }
    }
    return out;
  };
}

/** Reads the cell under each point, and flags in `outside` those that are off the map. */
export function readCells(
  { grid, layers }: Covariate,
  time: number,
  { x, y }: Points,
  out: Float64Array,
  outside: Uint8Array,
): void {
  const distance = (layer: Layer): number => Math.abs((layer.time ?? 0) - time);
  const { values, noData = Number.NaN } = layers.reduce((best, layer) =>
    distance(layer) < distance(best) ? layer : best,
  );
  const { xmin, ymax, width, height, cellWidth, cellHeight } = grid;
  const turn = grid.crs?.isLonLat ? 360 / cellWidth : 0;
  for (let i = 0; i < out.length; i++) {
    const raw = (x[i] - xmin) / cellWidth;
    const u = raw < 0 ? raw + turn : raw;
    const v = (ymax - y[i]) / cellHeight;
    if (u >= 0 && v >= 0 && u < width && v < height) {
      const value = values[(v | 0) * width + (u | 0)];
      out[i] = value === noData ? Number.NaN : value;
    } else {
      out[i] = Number.NaN;
      outside[i] = 1;
    }
  }
}

/** Turns a covariate's cell values into the column that a fit would have seen: numbers, or labelled categories. */
export function createColumn({ layers: [{ categories }] }: Covariate, values: Float64Array): () => Column {
  if (!categories) return () => ({ type: "number", values });
  const levels: string[] = [];
  const codeOf = new Map<number, number>([[Number.NaN, -1]]);
  const codes = new Int32Array(values.length);
  return () => {
    for (let i = 0; i < codes.length; i++) {
      const value = values[i];
      if (!codeOf.has(value))
        codeOf.set(
          value,
          levels.push(categories.find((category) => category.value === value)?.label ?? String(value)) - 1,
        );
      codes[i] = codeOf.get(value) as number;
    }
    return { type: "category", codes, levels };
  };
}
