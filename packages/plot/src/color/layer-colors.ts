import { type Cell, floatValues, getCategories, getColumn, layerIndex, type MapLayer } from "@spoor/core";
import { formatNumber, withUnit } from "../scene/text.js";
import { type ColorKey, createPalette, finiteRange, type Palette, rampColor, rampKey } from "./keys.js";
import { CLASS_COLORS, RAMPS, THEMES, toHex } from "./palettes.js";

/** How one layer of a map is coloured. */
export interface LayerColors {
  /** The colour of a cell, fix or feature, by its index, as "#rrggbb" or "#rrggbbaa". Null draws nothing. */
  colorAt(index: number): string | null;
  /** Null when the colours need no legend. */
  readonly key: ColorKey | null;
}

type LayerOf<T> = Extract<MapLayer, { type: T }>;

/** The values of a layer that holds only 0 and 1, which reads better as two classes than as a ramp. */
function flagClasses(values: ArrayLike<number>): number[] | null {
  for (let i = 0; i < values.length; i++)
    if (values[i] !== 0 && values[i] !== 1 && !Number.isNaN(values[i])) return null;
  return [0, 1];
}

function rasterColors(spec: LayerOf<"raster">, { theme }: Palette, isBackdrop: boolean): LayerColors {
  const layer = spec.raster.layers[layerIndex(spec.raster, spec.layer ?? 0)];
  const values = floatValues(layer);
  const title = withUnit(layer.name, layer.unit);
  const classes =
    layer.categories || layer.colors
      ? [...new Set(values)].filter((value) => !Number.isNaN(value)).sort((a, b) => a - b)
      : !spec.range && flagClasses(values);
  if (classes) {
    const own = isBackdrop ? theme.backdrop : CLASS_COLORS;
    const labels = new Map(layer.categories?.map(({ value, label }) => [value, label]));
    const entries = classes.map((value, k) => {
      const listed = layer.colors?.[value] ?? "";
      const color = /^#[\da-f]{6}([\da-f]{2})?$/i.test(listed) ? listed : own[k % own.length];
      return { label: labels.get(value) ?? formatNumber(value), color };
    });
    const colors = new Map(classes.map((value, k) => [value, entries[k].color]));
    return { colorAt: (cell) => colors.get(values[cell]) ?? null, key: { type: "classes", title, entries } };
  }
  const name = spec.palette ?? (isBackdrop ? "greys" : "viridis");
  const [low, high] = finiteRange([values]);
  const reach = Math.max(-low, high);
  const range = spec.range ?? (name === "diverging" ? [-reach, reach] : [low, high]);
  const key = rampKey(title, range, name === "greys" ? theme.greys : RAMPS[name]);
  return { colorAt: (cell) => rampColor(key, values[cell]), key: low <= high ? key : null };
}

function imageColors({ raster }: LayerOf<"image">): LayerColors {
  const bands = [0, 1, 2].map((k) => floatValues(raster.layers[layerIndex(raster, k)]));
  const colorAt = (cell: number): string | null => {
    const rgb = bands.map((band) => Math.max(0, Math.min(255, band[cell])));
    return rgb.some(Number.isNaN) ? null : toHex(rgb);
  };
  return { colorAt, key: null };
}

function namedColors(title: string, names: readonly string[], palette: Palette): ColorKey {
  const entries = names.map((label) => ({ label, color: palette.colorOf(label) }));
  return { type: "classes", title: title === "id" ? "" : title, entries };
}

function trackColors({ track, colorBy = "id" }: LayerOf<"track">, palette: Palette): LayerColors {
  const column = getColumn(track, colorBy);
  if (column.type === "number" || column.type === "time") {
    const title = column.type === "time" ? "Time (UTC)" : withUnit(colorBy, column.unit);
    const key = { ...rampKey(title, finiteRange([column.values]), RAMPS.viridis, 32), isTime: column.type === "time" };
    return {
      colorAt: (row) => rampColor(key, column.values[row]) ?? palette.theme.soft,
      key: key.low <= key.high ? key : null,
    };
  }
  const { codes, levels } = getCategories(track, colorBy);
  const used = new Set(codes);
  const names = levels.filter((_, code) => used.has(code));
  const key = namedColors(colorBy, names, palette);
  return { colorAt: (row) => (codes[row] < 0 ? palette.theme.soft : palette.colorOf(levels[codes[row]])), key };
}

function featureColors({ features, colorBy = "id", style }: LayerOf<"features">, palette: Palette): LayerColors {
  const cells: Cell[] = features.features.map(({ properties }) => properties[colorBy] ?? null);
  const present = cells.filter((cell) => cell !== null);
  if (present.length === 0 || style === "labels") return { colorAt: () => palette.theme.ink, key: null };
  if (colorBy !== "id" && present.every((cell) => typeof cell === "number")) {
    const key = rampKey(colorBy, finiteRange([present]), RAMPS.viridis);
    return { colorAt: (k) => rampColor(key, (cells[k] as number | null) ?? NaN) ?? palette.theme.soft, key };
  }
  const key = namedColors(colorBy, [...new Set(present.map(String))], palette);
  return { colorAt: (k) => (cells[k] === null ? palette.theme.soft : palette.colorOf(String(cells[k]))), key };
}

export function colorLayers(layers: readonly MapLayer[], palette: Palette): LayerColors[] {
  const hasAnimals = layers.some(
    (layer) =>
      layer.type === "track" ||
      (layer.type === "features" &&
        layer.features.features.some(({ properties }) => (layer.colorBy ?? "id") in properties)),
  );
  return layers.map((layer) => {
    if (layer.type === "raster") return rasterColors(layer, palette, hasAnimals);
    if (layer.type === "image") return imageColors(layer);
    return layer.type === "track" ? trackColors(layer, palette) : featureColors(layer, palette);
  });
}

/** The colours and legends that `renderSvg` gives a map's layers, for drawing them with another map library. */
export function mapColors(
  layers: readonly MapLayer[],
  options: { readonly theme?: "light" | "dark" } = {},
): LayerColors[] {
  return colorLayers(layers, createPalette(THEMES[options.theme ?? "light"]));
}
