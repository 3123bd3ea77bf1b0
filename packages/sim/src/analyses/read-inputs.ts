import {
  type Figure,
  loadRaster,
  type MapLayer,
  makeFigure,
  type Position,
  type Raster,
  type RasterSource,
  SpoorError,
  type Track,
} from "@spoor/core";
import { checkPosition } from "../processes/paths.js";

export function loadCovariates(sources: readonly RasterSource[], signal?: AbortSignal): Promise<Raster[]> {
  return Promise.all(sources.map((source) => loadRaster(source, { signal })));
}

export const readPosition = (name: string, numbers: readonly number[] | undefined): Position | undefined =>
  numbers && checkPosition(name, numbers);

/** The options of the library for the values of the shared parameters. */
export function readOptions<
  P extends { readonly fit?: string; readonly values?: readonly string[]; readonly start?: readonly number[] },
>(
  parameters: P,
): Omit<P, "values" | "start"> & { animal?: string; values: Record<string, number | string>; start?: Position } {
  const values = (parameters.values ?? []).map((entry) => {
    const [, name, text] = /^([^=]+)=(.+)$/s.exec(entry) ?? [];
    if (!name)
      throw new SpoorError("invalid-option", `"${entry}" gives no value.`, "Write NAME=VALUE, such as tod=night.");
    return [name.trim(), Number.isFinite(Number(text)) ? Number(text) : text.trim()];
  });
  return {
    ...parameters,
    animal: parameters.fit,
    values: Object.fromEntries(values),
    start: readPosition("start", parameters.start),
  };
}

export function pathFigure(title: string, track: Track, background?: Raster): Figure {
  const layers: MapLayer[] = [
    ...(background ? [{ type: "raster", raster: background, palette: "greys" } as const] : []),
    { type: "track", track, show: "path" },
  ];
  return makeFigure(title, [{ type: "map", layers }]);
}

export function layerFigure(title: string, raster: Raster): Figure {
  return makeFigure(
    title,
    raster.layers.map(({ name }, layer) => ({ type: "map", title: name, layers: [{ type: "raster", raster, layer }] })),
  );
}
