import {
  allocateCells,
  type ByteSink,
  type DataType,
  type FormatOptions,
  type LayerInfo,
  type Notice,
  type NumericArray,
  type RasterSource,
  SpoorError,
  xFromColumn,
  yFromRow,
} from "@spoor/core";
import { joinBytes } from "../bytes/bytes-source.js";
import { toWkt } from "../crs/to-wkt.js";
import { FLOAT_MISSING, writeFlat } from "../grids/flat-cells.js";
import { notKept } from "../grids/header-fields.js";
import { bytesOf, bytesPerCell, swapBytes } from "../raster/cell-bytes.js";
import { type SharedType, sharedType } from "../raster/shared-type.js";
import { CLASSIC_TYPES } from "./classic.js";

interface Planned {
  readonly name: string;
  readonly dimensions: readonly number[];
  readonly dataType: DataType;
  readonly attributes: Readonly<Record<string, string | NumericArray | undefined>>;
  /** Its values, or the layers that hold them. */
  readonly values?: NumericArray;
  readonly layers?: readonly number[];
  readonly shared?: SharedType;
}

const bigEndian = (values: NumericArray): Uint8Array => swapBytes(bytesOf(values.slice()), values.BYTES_PER_ELEMENT);
const integers = (...values: number[]): Uint8Array => bigEndian(Uint32Array.from(values));
const padding = (size: number): Uint8Array => new Uint8Array((4 - (size % 4)) % 4);
const counted = (count: number, bytes: Uint8Array): Uint8Array[] => [integers(count), bytes, padding(bytes.length)];

function text(value: string): Uint8Array[] {
  const bytes = new TextEncoder().encode(value);
  return counted(bytes.length, bytes);
}

function attributeList(attributes: Planned["attributes"]): Uint8Array[] {
  const entries = Object.entries(attributes).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (typeof value === "string") return [[...text(name), integers(2), ...text(value)]];
    const code = CLASSIC_TYPES.indexOf(value[Symbol.toStringTag].replace("Array", "").toLowerCase() as DataType);
    return [[...text(name), integers(code), ...counted(value.length, bigEndian(value))]];
  });
  return [integers(entries.length > 0 ? 12 : 0, entries.length), ...entries.flat()];
}

/** Layers that are one quantity at several times become one variable with a time axis. */
function groupLayers(layers: readonly LayerInfo[]): { groups: [string, number[]][]; times: number[] | null } {
  const undated = ({ name, metadata }: LayerInfo): string =>
    metadata?.series ?? (name.replace(/[-_.]?\d{4}-\d\d-\d\d(T[\d:.]+)?_?/, "") || "series");
  const times = [...new Set(layers.map(({ time }) => time ?? Number.NaN))].sort((a, b) => a - b);
  const named = new Map<string, number[]>();
  for (const [i, layer] of layers.entries()) {
    const name = undated(times.length === layers.length ? layers[0] : layer);
    named.set(
      name,
      [...(named.get(name) ?? []), i].sort((a, b) => (layers[a].time ?? 0) - (layers[b].time ?? 0)),
    );
  }
  const isSeries = [...named.values()].every(
    (group) => group.length === times.length && group.every((layer, i) => layers[layer].time === times[i]),
  );
  return isSeries ? { groups: [...named], times } : { groups: layers.map(({ name }, i) => [name, [i]]), times: null };
}

function plan({ grid, layers }: RasterSource): {
  dimensions: [string, number][];
  variables: Planned[];
  hasTimes: boolean;
} {
  const { crs } = grid;
  const { groups, times } = groupLayers(layers);
  const [xName, yName] = crs?.isLonLat ? ["lon", "lat"] : ["x", "y"];
  const axis = (
    name: string,
    dimension: number,
    values: Float64Array,
    standard: string,
    units: string | undefined,
  ): Planned => ({
    name,
    dimensions: [dimension],
    dataType: "float64",
    values,
    attributes: { standard_name: standard, units, axis: "XYT"[dimension] },
  });
  const length =
    !crs || crs.metresPerUnit === 1
      ? "m"
      : Math.abs(crs.metresPerUnit - 1200 / 3937) < 1e-12
        ? "US_survey_foot"
        : undefined;
  const variables = [
    axis(
      xName,
      0,
      Float64Array.from({ length: grid.width }, (_, i) => xFromColumn(grid, i)),
      crs?.isLonLat ? "longitude" : "projection_x_coordinate",
      crs?.isLonLat ? "degrees_east" : length,
    ),
    axis(
      yName,
      1,
      Float64Array.from({ length: grid.height }, (_, i) => yFromRow(grid, i)),
      crs?.isLonLat ? "latitude" : "projection_y_coordinate",
      crs?.isLonLat ? "degrees_north" : length,
    ),
  ];
  if (times) {
    const time = axis(
      "time",
      2,
      Float64Array.from(times, (each) => each / 1000),
      "time",
      "seconds since 1970-01-01 00:00:00",
    );
    variables.push({ ...time, attributes: { ...time.attributes, calendar: "proleptic_gregorian" } });
  }
  if (crs) {
    const GeoTransform = [grid.xmin, grid.cellWidth, 0, grid.ymax, 0, -grid.cellHeight].join(" ");
    const attributes = {
      crs_wkt: toWkt(crs),
      spatial_ref: toWkt(crs),
      spoor_crs: crs.epsg ? `EPSG:${crs.epsg}` : crs.definition,
      GeoTransform,
    };
    variables.push({ name: "crs", dimensions: [], dataType: "int32", values: Int32Array.of(0), attributes });
  }
  for (const [label, group] of groups) {
    const { unit, categories = [] } = layers[group[0]];
    const shared = sharedType(
      group.map((i) => layers[i]),
      ["int16", "int32", "float32", "float64"],
      FLOAT_MISSING,
    );
    const typed = (values: readonly number[]): NumericArray =>
      allocateCells(shared.dataType, values.length).map((_, i) => values[i]);
    let name = label.replace(/[^\p{L}\p{N}_.+-]/gu, "_").replace(/^(?![\p{L}\p{N}_])/u, "_");
    while (variables.some((variable) => variable.name === name)) name += "_";
    const classes =
      categories.length > 0
        ? {
            flag_values: typed(categories.map(({ value }) => value)),
            flag_meanings: categories.map((each) => each.label.replace(/\s/g, "_")).join(" "),
          }
        : {};
    const attributes = {
      long_name: label,
      units: unit,
      _FillValue: shared.noData === undefined ? undefined : typed([shared.noData]),
      grid_mapping: crs ? "crs" : undefined,
      ...classes,
    };
    variables.push({
      name,
      dimensions: times ? [2, 1, 0] : [1, 0],
      dataType: shared.dataType,
      attributes,
      layers: group,
      shared,
    });
  }
  const dimensions: [string, number][] = [
    [xName, grid.width],
    [yName, grid.height],
  ];
  return {
    dimensions: times ? [...dimensions, ["time", times.length]] : dimensions,
    variables,
    hasTimes: times !== null,
  };
}

/** Writes classic NetCDF with 64-bit offsets, by the CF conventions. */
export async function writeNetCdf(source: RasterSource, sink: ByteSink, options: FormatOptions): Promise<Notice[]> {
  const { dimensions, variables, hasTimes } = plan(source);
  const sizes = variables.map((variable) =>
    variable.dimensions.reduce((product, index) => product * dimensions[index][1], bytesPerCell(variable.dataType)),
  );
  if (sizes.slice(0, -1).some((size) => size > 2 ** 32 - 4))
    throw new SpoorError(
      "too-large",
      "In classic NetCDF only the last variable may be past the limit of 4 GB.",
      "Write GeoTIFF.",
    );
  const header = (start: number): Uint8Array => {
    let begin = start;
    const entries = variables.flatMap(({ name, dimensions: own, attributes, dataType }, i) => {
      const size = Math.ceil(sizes[i] / 4) * 4;
      const place = integers(
        CLASSIC_TYPES.indexOf(dataType),
        Math.min(size, 2 ** 32 - 1),
        Math.floor(begin / 2 ** 32),
        begin,
      );
      begin += size;
      return [...text(name), integers(own.length, ...own), ...attributeList(attributes), place];
    });
    const named = dimensions.flatMap(([name, length]) => [...text(name), integers(length)]);
    return joinBytes([
      Uint8Array.of(67, 68, 70, 2),
      integers(0, 10, dimensions.length),
      ...named,
      ...attributeList({ Conventions: "CF-1.8" }),
      integers(11, variables.length),
      ...entries,
    ]);
  };
  await sink.write(header(header(0).length));
  for (const [i, { values, layers, shared }] of variables.entries()) {
    if (values) await sink.write(bigEndian(values));
    else await writeFlat(source, sink, { ...(shared as SharedType), layers, isBig: true }, options);
    await sink.write(padding(sizes[i]));
  }
  return notKept("This NetCDF file", source.layers, hasTimes ? ["colors"] : ["time", "colors"]);
}
