import type { ByteSink, Features, FormatOptions, Notice, Track } from "@spoor/core";
import { writeText } from "../bytes/write-text.js";
import { geoJsonChunks } from "./geojson.js";
import { toFeatures } from "./to-features.js";
import { toLonLat } from "./to-lon-lat.js";

export async function writeGeoJson(
  data: Features | Track,
  sink: ByteSink,
  options: FormatOptions,
): Promise<readonly Notice[]> {
  const features = toLonLat(toFeatures(data, options.asLines === true), "GeoJSON");
  await writeText(sink, geoJsonChunks(features), options);
  return features.notices;
}
