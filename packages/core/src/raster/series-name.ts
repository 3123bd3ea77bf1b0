import type { LayerInfo } from "./raster.js";

/** The name of a time series, which is its layers' name without their date. Null unless there are several layers, each with its own time. */
export function seriesName({ layers }: { readonly layers: readonly LayerInfo[] }): string | null {
  const times = new Set(layers.map(({ time }) => time));
  if (layers.length < 2 || times.size < layers.length || times.has(undefined)) return null;
  return layers[0].name.replace(/_\d{4}-\d\d-\d\d(T[\d:.]+Z?)?$/, "");
}
