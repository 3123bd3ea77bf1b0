import type { Analysis, Parameters } from "@spoor/core/plugin";

export const TRACK_FLAGS = {
  crs: { type: "text", description: "The CRS of the coordinates, such as EPSG:32632, where the file does not say." },
  id: { type: "text", description: "The column that names the animal." },
  x: { type: "text", description: "The column of longitude or easting." },
  y: { type: "text", description: "The column of latitude or northing." },
  time: { type: "text", description: "The column of the time, or those of date and time with a comma between." },
  timezone: { type: "text", description: "The zone of times that name none, such as Europe/Berlin. UTC otherwise." },
  dateOrder: { type: "choice", choices: ["dmy", "mdy", "ymd"], description: "The order of day, month and year." },
  animal: { type: "text", description: "Keep only this animal." },
  sheet: { type: "text", description: "The sheet of a workbook." },
} as const satisfies Parameters;

export const RASTER_FLAGS = {
  categorical: { type: "texts", description: "The maps whose values are classes, each by its file's name." },
} as const satisfies Parameters;

export const WRITE_FLAGS = {
  format: { type: "text", description: "The format of --out, where its extension leaves a choice, such as cog." },
  compression: { type: "text", description: "The compression of a GeoTIFF: deflate (the default) or none." },
  overviews: { type: "boolean", description: "Add overviews to a GeoTIFF." },
} as const satisfies Parameters;

export const JSON_FLAG = { json: { type: "boolean", description: "Print JSON." } } as const satisfies Parameters;
export const QUIET_FLAG = {
  quiet: { type: "boolean", description: "Show no notices and no progress." },
} as const satisfies Parameters;
export const THREADS_FLAG = {
  threads: {
    type: "number",
    integer: true,
    min: 1,
    max: 256,
    description: "Worker threads. By default one per core, for large inputs. Results do not depend on it.",
  },
} as const satisfies Parameters;

/** The flags that the host adds to an analysis, for the kinds of its inputs and outputs. */
export function flagsFor({ inputs, outputs }: Analysis): Record<string, Parameters> {
  const reads = (type: string): boolean => Object.values(inputs).some((input) => input.type === type);
  const { format, ...geotiff } = WRITE_FLAGS;
  return {
    "Reading files": {
      ...(reads("track") ? TRACK_FLAGS : reads("raster") || reads("geometry") ? { crs: TRACK_FLAGS.crs } : {}),
      ...(reads("table") ? { sheet: TRACK_FLAGS.sheet } : {}),
      ...(reads("raster") ? RASTER_FLAGS : {}),
    },
    Results: {
      out: {
        type: "text",
        description:
          "Write the first output that this file's format can hold, or a named one as NAME=PATH. May be repeated.",
      },
      output: {
        type: "choice",
        choices: Object.keys(outputs),
        description: "The output to print or write, if not the first.",
      },
      format,
      ...(Object.values(outputs).some((output) => output.type === "raster") ? geotiff : {}),
      ...JSON_FLAG,
      ...THREADS_FLAG,
      ...QUIET_FLAG,
    },
  };
}
