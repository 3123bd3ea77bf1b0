import { SpoorError } from "../errors/spoor-error.js";

/** The typed arrays that hold numbers. */
export type NumericArray =
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array;

/** Numbers; NaN is missing. */
export interface NumberColumn {
  readonly type: "number";
  readonly values: NumericArray;
  /** Such as "m", "m²", "s" or "rad". */
  readonly unit?: string;
}

/** UTC milliseconds; NaN is missing. */
export interface TimeColumn {
  readonly type: "time";
  readonly values: Float64Array;
}

/** 1 for true and 0 for false. */
export interface BooleanColumn {
  readonly type: "boolean";
  readonly values: Uint8Array;
}

/** Indices into `levels`; −1 is missing. */
export interface CategoryColumn {
  readonly type: "category";
  readonly codes: Int32Array;
  readonly levels: readonly string[];
}

/** Free text; null is missing. */
export interface TextColumn {
  readonly type: "text";
  readonly values: readonly (string | null)[];
}

/** One column of a table. */
export type Column = NumberColumn | TimeColumn | BooleanColumn | CategoryColumn | TextColumn;

/** One value of a table. A time is its UTC milliseconds, and null is missing. */
export type Cell = number | string | boolean | null;

/** A column, or an array that becomes one: numbers, text (as categories), booleans or dates. */
export type ColumnInput = Column | NumericArray | readonly (Cell | Date | undefined)[];

function toFloat64(values: ArrayLike<number | null>): Float64Array {
  if (values instanceof Float64Array) return values;
  const result = new Float64Array(values.length);
  for (let i = 0; i < result.length; i++) result[i] = values[i] ?? Number.NaN;
  return result;
}

/** A column of numbers, with an optional unit. A typed array is kept, not copied. */
export function numberColumn(values: ArrayLike<number | null>, unit?: string): NumberColumn {
  const array = ArrayBuffer.isView(values) ? (values as NumericArray) : toFloat64(values);
  return unit ? { type: "number", values: array, unit } : { type: "number", values: array };
}

/** A column of times, from UTC milliseconds. */
export function timeColumn(values: ArrayLike<number | null>): TimeColumn {
  return { type: "time", values: toFloat64(values) };
}

/** A column of flags. */
export function booleanColumn(values: ArrayLike<boolean | number>): BooleanColumn {
  return {
    type: "boolean",
    values: values instanceof Uint8Array ? values : Uint8Array.from(values, (v) => (v ? 1 : 0)),
  };
}

/** A column of free text. */
export function textColumn(values: readonly (string | null)[]): TextColumn {
  return { type: "text", values };
}

/** A column of categories. Levels are those given, or else the values in code-point order. */
export function categoryColumn(values: readonly (string | null)[], levels?: readonly string[]): CategoryColumn {
  const names = levels ?? [...new Set(values)].filter((value) => value !== null).sort();
  const codeOf = new Map(names.map((name, code) => [name, code]));
  const codes = new Int32Array(values.length);
  for (let i = 0; i < codes.length; i++) {
    const value = values[i];
    const code = value === null ? -1 : codeOf.get(value);
    if (code === undefined) {
      throw new SpoorError("unknown-level", `"${value}" is not a known category.`, `Use one of: ${names.join(", ")}.`);
    }
    codes[i] = code;
  }
  return { type: "category", codes, levels: names };
}

export function toColumn(input: ColumnInput): Column {
  if (ArrayBuffer.isView(input)) return numberColumn(input);
  if ("type" in input) return input;
  const present = input.filter((value) => value !== null && value !== undefined && !Number.isNaN(value));
  const asNumbers = (): (number | null)[] => input.map((value) => (value === null ? null : Number(value)));
  if (present.length > 0 && present.every((value) => value instanceof Date)) return timeColumn(asNumbers());
  if (present.every((value) => typeof value === "number")) return numberColumn(asNumbers());
  if (input.every((value) => typeof value === "boolean")) return booleanColumn(input);
  return categoryColumn(input.map((v) => (v === null || v === undefined || Number.isNaN(v) ? null : String(v))));
}

export function columnLength(column: Column): number {
  return column.type === "category" ? column.codes.length : column.values.length;
}

/** The value in one row of a column. */
export function cellAt(column: Column, row: number): Cell {
  if (column.type === "category") return column.levels[column.codes[row]] ?? null;
  if (column.type === "text") return column.values[row];
  const value = column.values[row];
  if (column.type === "boolean") return value !== 0;
  return Number.isNaN(value) ? null : value;
}
