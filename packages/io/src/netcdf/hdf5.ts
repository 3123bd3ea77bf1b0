import type { ByteSource, NumericArray } from "@spoor/core";
import h5wasm, { type Dataset, type Group } from "h5wasm";
import { readWhole } from "../bytes/bytes-source.js";
import { decoding } from "../bytes/file-errors.js";
import { checkLimit } from "../bytes/limits.js";
import type { StoredType } from "../raster/cell-bytes.js";
import type { Attributes, Variable } from "./variable.js";

let opened = 0;

function attributesOf(dataset: Dataset): Attributes {
  const plain = Object.entries(dataset.attrs).filter(([, { metadata }]) => [0, 1, 3].includes(metadata.type));
  return new Map(
    plain.map(([name, { value }]): [string, string | number[]] => {
      const values = typeof value === "object" ? Array.from((value ?? []) as ArrayLike<unknown>) : [value];
      return [name, typeof values[0] === "string" ? values.join(" ") : values.map(Number)];
    }),
  );
}

function variableOf(file: string, dataset: Dataset): Variable {
  const { type: family, size, signed } = dataset.metadata;
  const shape = dataset.shape ?? [];
  const attributes = attributesOf(dataset);
  const last = (path: string): string => path.replace(/^.*\//, "");
  // A dimension without coordinates is kept as a dataset that is marked so.
  const isBare = String(attributes.get("NAME")).startsWith("This is a netCDF dimension");
  const numbers = (read: () => unknown): Promise<NumericArray> =>
    decoding(file, `its variable "${last(dataset.path)}"`, () => {
      const values = read();
      return values instanceof BigInt64Array || values instanceof BigUint64Array
        ? Float64Array.from(values, Number)
        : (values as NumericArray);
    });
  return {
    name: last(dataset.path),
    dimensions: shape.map((_, axis) =>
      last(attributes.has("CLASS") ? dataset.path : (dataset.get_attached_scales(axis)[0] ?? "")),
    ),
    shape,
    type:
      isBare || family > 1 ? null : (`${family === 1 ? "float" : signed ? "int" : "uint"}${8 * size}` as StoredType),
    attributes,
    values() {
      checkLimit(file, "rasterSide", shape[0]);
      return numbers(() => dataset.value);
    },
    read: (leading, { column, row, width, height }) =>
      numbers(() =>
        dataset.slice([
          ...leading.map((index): [number, number] => [index, index + 1]),
          [row, row + height],
          [column, column + width],
        ]),
      ),
  };
}

/** The variables of a NetCDF-4 file, through the HDF5 library as WebAssembly. It holds the packed file in memory. */
export async function hdf5Variables(source: ByteSource): Promise<{ variables: Variable[]; close(): Promise<void> }> {
  const bytes = await readWhole(source);
  const library = await h5wasm.ready;
  library.activate_throwing_error_handler();
  const path = `/spoor-${opened++}.nc`;
  library.FS.writeFile(path, bytes);
  let file: InstanceType<typeof h5wasm.File> | undefined;
  let isOpen = true;
  const close = async (): Promise<void> => {
    if (!isOpen) return;
    isOpen = false;
    file?.close();
    library.FS.unlink(path);
  };
  const datasetsIn = (group: Group, depth: number): Dataset[] =>
    group
      .keys()
      .map((key) => group.get(key))
      .flatMap((item) =>
        item instanceof h5wasm.Dataset
          ? [item]
          : item instanceof h5wasm.Group && depth < 4
            ? datasetsIn(item, depth + 1)
            : [],
      );
  try {
    const variables = await decoding(source.name, "its HDF5 structure", () => {
      file = new h5wasm.File(path, "r");
      return datasetsIn(file, 0).map((dataset) => variableOf(source.name, dataset));
    });
    return { variables, close };
  } catch (error) {
    await close().catch(() => {});
    throw error;
  }
}
