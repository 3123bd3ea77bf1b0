import {
  type Column,
  formatExtent,
  type Grid,
  gridExtent,
  type LayerInfo,
  type Notice,
  numberColumn,
  type Points,
  pointsExtent,
  pointsOnGrid,
  SpoorError,
  type Steps,
  type Track,
  unionExtent,
  withColumns,
  withNotices,
} from "@spoor/core";
import { countNotice } from "../tracks/count-notice.js";

/** A layer's values as a column: numbers, or categories in the order of their values. */
export function covariateColumn(layer: LayerInfo, values: Float64Array): Column {
  if (!layer.categories) return numberColumn(values, layer.unit);
  const labels = new Map(layer.categories.map(({ value, label }) => [value, label]));
  const present = [...new Set(values)].filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  const labelOf = (value: number): string => labels.get(value) ?? String(value);
  const levels = [...new Set(present.map(labelOf))];
  const levelCodes = new Map(levels.map((level, code) => [level, code]));
  const codeOf = new Map(present.map((value) => [value, levelCodes.get(labelOf(value))]));
  const codes = new Int32Array(values.length);
  for (let i = 0; i < codes.length; i++) codes[i] = codeOf.get(values[i]) ?? -1;
  return { type: "category", codes, levels };
}

/** A notice of the located points that got no value. */
export function missingNotice(name: string, values: Float64Array, { x }: Points): Notice[] {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i]) && !Number.isNaN(x[i])) count++;
  return countNotice("missing-covariate", `Points with no value of "${name}" (off the map or in an empty cell)`, count);
}

/** Throws `no-overlap` if no point lies on the map, and returns what had to be assumed about the two CRSs. */
export function checkOverlap(
  data: Track | Steps,
  raster: { readonly grid: Grid; readonly layers: readonly { readonly name: string }[] },
  places: readonly Points[],
): Notice[] {
  const { grid } = raster;
  const name = raster.layers[0]?.name;
  const map = gridExtent(grid);
  const isInside = ({ x, y }: Points): boolean =>
    x.some((u, i) => u >= map.xmin && u <= map.xmax && y[i] >= map.ymin && y[i] <= map.ymax);
  const onGrid = ({ x, y }: Points, end: number): Points =>
    pointsOnGrid(grid, { x: x.subarray(0, end), y: y.subarray(0, end) }, data.crs);
  // The first few points nearly always settle it, which saves moving them all a second time.
  if (!places.some((place) => isInside(onGrid(place, 64)))) {
    const moved = places.map((place) => onGrid(place, place.x.length));
    if (!moved.some(isInside) && places.some(({ x }) => x.some(Number.isFinite))) {
      const span = formatExtent(unionExtent(moved.map(pointsExtent)));
      throw new SpoorError(
        "no-overlap",
        `The map "${name}" misses the track. The map covers ${formatExtent(map)} (${grid.crs?.name ?? "no CRS"}), and the track ${span}${data.crs ? ` (from ${data.crs.name})` : " (no CRS)"}.`,
        "Check the CRS of the track (--crs), or give a map of the right area.",
      );
    }
  }
  if (!data.crs === !grid.crs) return [];
  const message = `${data.crs ? `The map "${name}"` : "The track"} has no CRS, so the track and "${name}" are taken to share one.`;
  return [{ code: "assumed-crs", message }];
}

const STRUCTURE = {
  track: ["id", "burst", "t", "x", "y"],
  steps: ["id", "burst", "t1", "t2", "x1", "y1", "x2", "y2", "sl", "ta", "dt", "direction"],
};

/** Adds covariates. One that would hide another, or a column that defines the data, is an error. */
export function withCovariates<T extends Track | Steps>(
  data: T,
  columns: readonly (readonly [string, Column])[],
  notices: readonly Notice[],
): T {
  const replaced: Notice[] = [];
  for (const [i, [name]] of columns.entries()) {
    if (STRUCTURE[data.kind]?.includes(name) || columns.findIndex(([other]) => other === name) < i) {
      throw new SpoorError("duplicate-column", `The name "${name}" is taken.`, "Rename the layer or its file.");
    }
    if (data.columns.has(name))
      replaced.push({ code: "replaced-column", message: `The column "${name}" was replaced by the covariate.` });
  }
  return withNotices(withColumns(data, new Map(columns)), [...notices, ...replaced]);
}
