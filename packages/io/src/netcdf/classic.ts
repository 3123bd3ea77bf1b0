import type { ByteSource, NumericArray, Window } from "@spoor/core";
import { viewOf } from "../bytes/bytes-source.js";
import { cutShort, damaged } from "../bytes/file-errors.js";
import { openFlat } from "../grids/flat-cells.js";
import { bytesPerCell, cellsOf, type StoredType, swapBytes } from "../raster/cell-bytes.js";
import { decodeText } from "../text/encodings.js";
import type { Attributes, Variable } from "./variable.js";

/** By NetCDF's codes. 2 is text. */
export const CLASSIC_TYPES: readonly (StoredType | undefined)[] = [
  undefined,
  "int8",
  "uint8",
  "int16",
  "int32",
  "float32",
  "float64",
  "uint8",
  "uint16",
  "uint32",
  "int64",
  "uint64",
];

const MAX_HEADER = 8 * 2 ** 20;

interface Entry extends Omit<Variable, "values" | "read" | "type"> {
  readonly code: number;
  readonly begin: number;
  readonly isRecord: boolean;
  /** The bytes of one record, or of the whole. */
  readonly size: number;
}

function parseHeader(file: string, bytes: Uint8Array): Entry[] {
  const [view, version] = [viewOf(bytes), bytes[3]];
  let at = 4;
  const take = (size: number): number => {
    if (at + size > bytes.length) throw cutShort(file);
    at += Math.ceil(size / 4) * 4;
    return at - Math.ceil(size / 4) * 4;
  };
  const integer = (isWide: boolean): number => (isWide ? Number(view.getBigUint64(take(8))) : view.getUint32(take(4)));
  const count = (): number => integer(version === 5);
  const block = (size: number): Uint8Array => {
    const start = take(size);
    return bytes.slice(start, start + size);
  };
  const repeat = <T>(read: () => T): T[] => {
    const length = count();
    if (4 * length > bytes.length - at) throw cutShort(file);
    return Array.from({ length }, read);
  };
  const list = <T>(read: (name: string) => T): T[] => {
    take(4);
    return repeat(() => read(decodeText(block(count()))));
  };
  const typed = (): [number, StoredType] => {
    const code = integer(false);
    const type = CLASSIC_TYPES[code];
    if (!type) throw damaged(file, `it has the unknown type ${code}`);
    return [code, type];
  };
  const attributes = (): Attributes =>
    new Map(
      list((name): [string, string | number[]] => {
        const [code, type] = typed();
        const value = block(count() * bytesPerCell(type));
        return [
          name,
          code === 2
            ? decodeText(value).replaceAll("\0", "")
            : [...cellsOf(swapBytes(value, bytesPerCell(type)), type)],
        ];
      }),
    );
  const records = count();
  const dimensions = list((name) => ({ name, length: count() }));
  attributes();
  return list((name): Entry => {
    const own = repeat(() => dimensions[count()]);
    if (own.includes(undefined as never)) throw damaged(file, `the variable "${name}" has an unknown dimension`);
    const described = attributes();
    const [code, type] = typed();
    count();
    const size = own.reduce((product, { length }) => product * (length || 1), bytesPerCell(type));
    return {
      name,
      dimensions: own.map((each) => each.name),
      shape: own.map(({ length }) => length || records),
      attributes: described,
      code,
      size,
      isRecord: own[0]?.length === 0,
      begin: integer(version > 1),
    };
  });
}

/** The variables of a file in CDF-1, CDF-2 or CDF-5. Those along the unlimited dimension take turns, record by record. */
export async function classicVariables(source: ByteSource): Promise<Variable[]> {
  const entries = await source
    .read(0, 65_536)
    .then((head) => parseHeader(source.name, head))
    .catch(async () => parseHeader(source.name, await source.read(0, MAX_HEADER)));
  const inRecord = entries.filter(({ isRecord }) => isRecord);
  const recordSize =
    inRecord.length === 1 ? inRecord[0].size : inRecord.reduce((sum, { size }) => sum + Math.ceil(size / 4) * 4, 0);
  return entries.map((entry): Variable => {
    const { shape, begin, isRecord, size, code } = entry;
    const isUnsigned = entry.attributes.get("_Unsigned") === "true" && CLASSIC_TYPES[code]?.startsWith("int");
    const type = `${isUnsigned ? "u" : ""}${CLASSIC_TYPES[code]}` as StoredType;
    if (begin + (isRecord ? (shape[0] - 1) * recordSize : 0) + size > source.size && !shape.includes(0))
      throw cutShort(source.name);
    const steps = shape.map((_, axis) =>
      isRecord && axis === 0
        ? recordSize
        : shape.slice(axis + 1).reduce((product, length) => product * length, bytesPerCell(type)),
    );
    const plane = async (
      offset: number,
      width: number,
      height: number,
      rowStep: number,
      window: Window,
    ): Promise<NumericArray> =>
      (await openFlat(source, { width, height, type, isLittle: false, offset, rowStep }).read(window, [0]))[0];
    const last = shape.length - 1;
    return {
      ...entry,
      type: code === 2 ? null : type,
      values: () => plane(begin, 1, shape[0], steps[0], { column: 0, row: 0, width: 1, height: shape[0] }),
      read: (leading, window) =>
        plane(
          leading.reduce((sum, index, axis) => sum + index * steps[axis], begin),
          shape[last],
          shape[last - 1],
          steps[last - 1],
          window,
        ),
    };
  });
}
