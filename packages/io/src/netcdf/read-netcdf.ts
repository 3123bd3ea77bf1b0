import {
  allocateCells,
  type ByteSource,
  checkpoint,
  type FormatOptions,
  formatTime,
  type Notice,
  type NumericArray,
  type RasterSource,
  SpoorError,
  type Window,
} from "@spoor/core";
import { damaged, unsupported } from "../bytes/file-errors.js";
import { checkLimit } from "../bytes/limits.js";
import { chooseCrs } from "../crs/choose-crs.js";
import { type StoredType, widened } from "../raster/cell-bytes.js";
import { checkRasterSize, meaningfulName, type StoredBand, storedSource } from "../raster/stored-raster.js";
import { classicVariables } from "./classic.js";
import { crsOfMapping } from "./grid-mapping.js";
import { timeAxis } from "./time-axis.js";
import { numbersOf, textOf, type Variable } from "./variable.js";

/** What the NetCDF library puts in cells that were never written. */
const UNWRITTEN: Partial<Record<StoredType, number>> = {
  float32: 9.969209968386869e36,
  float64: 9.969209968386869e36,
  int16: -32_767,
  int32: -2_147_483_647,
};

interface Slice {
  readonly variable: Variable;
  readonly leading: readonly number[];
  readonly band: StoredBand;
}

function roleOf(axis: Variable | undefined): string | null {
  if (!axis) return null;
  const said = `${axis.name} ${textOf(axis, "axis")} ${textOf(axis, "standard_name")} ${textOf(axis, "units")}`;
  return /\b(x|r?lon|long|longitude|easting|degrees?_e(ast)?|projection_x\w*)\b/i.test(said)
    ? "x"
    : /\b(y|r?lat|latitude|northing|degrees?_n(orth)?|projection_y\w*)\b/i.test(said)
      ? "y"
      : null;
}

/** The first and the step of evenly spaced cell centres. */
async function spacing(file: string, axis: Variable, factor: number): Promise<{ first: number; step: number }> {
  const stored = await axis.values();
  const [scale = 1, offset = 0] = ["scale_factor", "add_offset"].map((name) => numbersOf(axis, name)[0]);
  // 0.1 in float32 is 0.10000000149, and was meant as 0.1.
  const at = (i: number): number =>
    factor * ((stored instanceof Float32Array ? Number(stored[i].toPrecision(7)) : stored[i]) * scale + offset);
  const step = (at(stored.length - 1) - at(0)) / (stored.length - 1);
  const slack = 0.02 * Math.abs(step) + (stored instanceof Float32Array ? 2e-7 * Math.abs(at(0)) : 0);
  if (stored.length > 1 && stored.some((_, i) => !(Math.abs(at(i) - at(0) - i * step) <= slack))) {
    throw unsupported(
      file,
      `has unevenly spaced values of "${axis.name}"`,
      "Resample it to a regular grid first, such as with cdo remapbil or gdalwarp.",
    );
  }
  return { first: at(0), step };
}

function bandOf(variable: Variable): StoredBand {
  const [scale, offset, fill, missing, low, high] = [
    "scale_factor",
    "add_offset",
    "_FillValue",
    "missing_value",
    "valid_min",
    "valid_max",
  ].map((name) => numbersOf(variable, name)[0]);
  const type = variable.type as StoredType;
  const stored = (value: number): number =>
    type.startsWith("u") && value < 0 ? value + 2 ** Number(type.slice(4)) : value;
  const [min = low ?? -Infinity, max = high ?? Infinity] = numbersOf(variable, "valid_range").map(stored);
  const labels = textOf(variable, "flag_meanings").split(/\s+/);
  const categories = numbersOf(variable, "flag_values").map((value, i) => ({
    value,
    label: labels[i] || String(value),
  }));
  // Many files give a packed variable's range in unpacked units, so it is trusted only on plain floats.
  const hasRange =
    type.startsWith("float") && (min > -Infinity || max < Infinity) && scale === undefined && offset === undefined;
  const noData = fill ?? missing ?? UNWRITTEN[type];
  return {
    dataType: widened(type),
    noData: noData === undefined ? undefined : stored(noData),
    scale,
    offset,
    validRange: hasRange ? [min, max] : undefined,
    unit: textOf(variable, "units") || undefined,
    categories: categories.length > 0 ? categories : undefined,
  };
}

/** One layer for each index of the dimensions before y and x, named by the date or the level. */
async function slicesOf(
  file: string,
  variable: Variable,
  axisOf: (name: string) => Variable | undefined,
  notices: Notice[],
): Promise<Slice[]> {
  checkLimit(
    file,
    "layers",
    variable.shape.slice(0, -2).reduce((product, length) => product * length, 1),
  );
  let slices: Slice[] = [{ variable, leading: [], band: { ...bandOf(variable), name: variable.name } }];
  for (const [i, name] of variable.dimensions.slice(0, -2).entries()) {
    const [axis, length] = [axisOf(name), variable.shape[i]];
    if (length === 0) return [];
    const values = axis ? await axis.values() : null;
    const units = axis ? textOf(axis, "units") : "";
    const times = axis && values ? timeAxis(values, units, textOf(axis, "calendar").toLowerCase(), notices) : null;
    if (!times && /since/.test(units))
      notices.push({
        code: "unread-times",
        message: `The times of "${file}" are in "${units}" of a calendar that Spoor does not read, so its layers have none.`,
      });
    const label = (index: number): string =>
      times ? formatTime(times[index]).replace(/T00:00:00Z|Z/, "") : `${name}${values?.[index] ?? index + 1}`;
    slices = slices.flatMap(({ leading, band }) =>
      Array.from({ length }, (_, index) => ({
        variable,
        leading: [...leading, index],
        band: {
          ...band,
          name: length > 1 ? `${band.name}_${label(index)}` : band.name,
          ...(times ? { time: times[index], metadata: { series: variable.name } } : {}),
        },
      })),
    );
  }
  return slices;
}

function transpose(values: NumericArray, { width, height }: Window, band: StoredBand): NumericArray {
  const turned = allocateCells(band.dataType, values.length);
  for (let row = 0; row < height; row++)
    for (let column = 0; column < width; column++) turned[row * width + column] = values[column * height + row];
  return turned;
}

async function sourceOf(file: string, variables: readonly Variable[], options: FormatOptions): Promise<RasterSource> {
  const axisOf = (name: string): Variable | undefined =>
    variables.find((variable) => variable.name === name && variable.shape.length === 1 && variable.type);
  const planeOf = ({ dimensions }: Variable): string => dimensions.slice(-2).join();
  const maps = variables.filter(
    ({ type, dimensions }) =>
      type &&
      /^(x,y|y,x)$/.test(
        dimensions
          .slice(-2)
          .map((name) => roleOf(axisOf(name)))
          .join(),
      ),
  );
  const names = maps.map(({ name }) => name).join(", ");
  if (maps.length === 0)
    throw unsupported(
      file,
      "has no variable whose last two dimensions are x and y with coordinates",
      "Resample it to a regular grid first, such as with cdo remapbil or gdalwarp.",
    );
  const wanted = maps.filter(({ name }) =>
    options.variable ? name === options.variable : !/^(lat|lon)(itude|gitude)?$/i.test(name),
  );
  if (wanted.length === 0)
    throw new SpoorError(
      "unknown-layer",
      `"${file}" has no variable "${options.variable ?? "but coordinates"}".`,
      `Its variables are: ${names}.`,
    );
  const chosen = wanted.filter((variable) => planeOf(variable) === planeOf(wanted[0]));
  const notices: Notice[] = [];
  if (chosen.length < wanted.length)
    notices.push({
      code: "other-grids",
      message: `Of the variables of "${file}" (${names}), only those on the grid of "${chosen[0].name}" were read.`,
    });
  const axes = chosen[0].dimensions.slice(-2).map(axisOf) as Variable[];
  if (axes.some(({ shape }, i) => shape[0] !== chosen[0].shape.at(i - 2)))
    throw damaged(file, "its coordinates do not fit its cells");
  const isTransposed = roleOf(axes[0]) === "x";
  const [xAxis, yAxis] = isTransposed ? axes : axes.toReversed();
  checkRasterSize(file, xAxis.shape[0], yAxis.shape[0], 1);
  const metres = /^(km|kilomet)/i.test(textOf(xAxis, "units")) ? 1000 : 1;
  const mapping =
    variables.find(({ name }) => name === textOf(chosen[0], "grid_mapping").split(":")[0]) ??
    variables.find(({ name }) => /^(crs|spatial_ref)$/.test(name));
  const isLonLat = /^degrees?_?e/i.test(textOf(xAxis, "units")) || /^lon/i.test(xAxis.name);
  const crs = chooseCrs(
    file,
    () => (mapping ? crsOfMapping(mapping, metres) : isLonLat ? 4326 : null),
    options,
    notices,
  );
  const factor = metres === 1 ? 1 : metres / (crs?.metresPerUnit || 1);
  const [x, y] = [await spacing(file, xAxis, factor), await spacing(file, yAxis, factor)];
  // One row or one column does not show its own size.
  const [, ownX, , , , ownY] = (mapping ? textOf(mapping, "GeoTransform") : "").split(/\s+/).map(Number);
  const step = [x.step || ownX || Math.abs(y.step), y.step || ownY || -Math.abs(x.step)] as const;
  const slices: Slice[] = [];
  for (const variable of chosen) {
    for (const slice of await slicesOf(file, variable, axisOf, notices)) checkLimit(file, "layers", slices.push(slice));
  }
  return storedSource({
    file,
    width: xAxis.shape[0],
    height: yAxis.shape[0],
    corner: [x.first - step[0] / 2, y.first - step[1] / 2],
    step,
    crs,
    bands: slices.map(({ band }) => ({ ...band, name: meaningfulName(band.name) })),
    notices,
    async read(window, bands, signal) {
      const arrays: NumericArray[] = [];
      for (const { variable, leading, band } of bands.map((index) => slices[index])) {
        checkpoint({ signal }, 0, 1);
        const values = await variable.read(
          leading,
          isTransposed
            ? { column: window.row, row: window.column, width: window.height, height: window.width }
            : window,
        );
        const [other] = numbersOf(variable, "missing_value");
        if (other !== undefined && other !== band.noData)
          for (let i = 0; i < values.length; i++) if (values[i] === other) values[i] = band.noData as number;
        arrays.push(isTransposed ? transpose(values, window, band) : values);
      }
      return arrays;
    },
  });
}

/** Opens the gridded variables of a NetCDF file by the CF conventions. */
export async function readNetCdf(source: ByteSource, options: FormatOptions): Promise<RasterSource> {
  if ((await source.read(0, 1))[0] !== 0x89) return sourceOf(source.name, await classicVariables(source), options);
  const { variables, close } = await (await import("./hdf5.js")).hdf5Variables(source);
  try {
    return { ...(await sourceOf(source.name, variables, options)), close };
  } catch (error) {
    await close();
    throw error;
  }
}
