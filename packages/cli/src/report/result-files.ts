import { bindRows, type Data, dropColumns, makeFeatures } from "@spoor/core";
import { ctmmTable } from "@spoor/ctmm";
import { isopleths, rangeAreas } from "@spoor/homerange";
import { coefficients } from "@spoor/ssf";
import type { Findings } from "./analyse.js";

export interface ResultFile {
  readonly name: string;
  readonly data: Data;
  readonly about: string;
}

/** The results as files. An animal's name enters a file's only as letters and digits, after a number that keeps it unique. */
export function resultFiles({ track, mcp, kde, autocorrelated, movement, selection, maps }: Findings): ResultFile[] {
  const files: ResultFile[] = [];
  const add = (name: string, data: Data, about: string): void => void files.push({ name, data, about });
  const estimates = [...("ranges" in autocorrelated ? [autocorrelated.ranges] : []), kde, mcp];
  add("fixes.csv", track, "The located fixes");
  add("areas.csv", bindRows(estimates.map(rangeAreas)), "Areas in m², by animal, method and level");
  const polygons = makeFeatures(
    estimates.flatMap((ranges) => isopleths(ranges).features),
    { crs: track.crs },
  );
  // GeoJSON is lon/lat, which a track with no CRS cannot give.
  if (track.crs) add("ranges.geojson", polygons, "The ranges as polygons");
  if ("models" in autocorrelated)
    add("movement-models.csv", ctmmTable(autocorrelated.models), "The continuous-time models, in metres and seconds");
  if ("steps" in movement)
    add("steps.csv", dropColumns(movement.steps, ["case", "stratum"]), "The steps that have a turn");
  if ("model" in selection) {
    add("coefficients.csv", coefficients(selection.model), "The selection coefficients");
    add("model.json", selection.model, "The selection model, for spoor simulate and spoor space-use");
  }
  for (const [k, { id, range, use }] of maps.entries()) {
    const stem = `${k + 1}-${id.replace(/[^A-Za-z0-9]+/g, "_").slice(0, 40)}`;
    if (range?.ranges[0].density)
      add(
        `range-${stem}.tif`,
        range.ranges[0].density,
        `${id}: the ${range.method.toUpperCase()} probability of each cell`,
      );
    if (use) add(`space-use-${stem}.tif`, use, `${id}: the predicted probability of each cell`);
  }
  return files;
}
