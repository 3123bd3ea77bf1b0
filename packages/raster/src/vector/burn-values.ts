import {
  type Category,
  type Column,
  checkNumber,
  type Features,
  fromRecords,
  getCategories,
  getColumn,
  getNumbers,
  SpoorError,
  type Table,
} from "@spoor/core";

/** The properties of features as a table, with a row for each. */
export function propertyTable({ features }: Features): Table {
  return { ...fromRecords(features.map(({ properties }) => properties)), rowCount: features.length };
}

/** The number that each row writes into cells. Text becomes classes, numbered from 1. */
export function burnValues(
  table: Table,
  field: string | number | ArrayLike<number> | undefined,
): { readonly values: Float64Array; readonly categories?: readonly Category[] } {
  const blank = new Float64Array(table.rowCount);
  if (field === undefined) return { values: blank.map((_, row) => row + 1) };
  if (typeof field === "number") return { values: blank.fill(checkNumber("field", field)) };
  if (typeof field !== "string") {
    if (field.length === table.rowCount) return { values: Float64Array.from(field) };
    throw new SpoorError(
      "invalid-option",
      `field has ${field.length} values for ${table.rowCount} features.`,
      "Give one for each.",
    );
  }
  const { type }: Column = getColumn(table, field);
  if (type !== "category" && type !== "text") return { values: getNumbers(table, field) };
  const { codes, levels } = getCategories(table, field);
  return {
    values: Float64Array.from(codes, (code) => (code < 0 ? Number.NaN : code + 1)),
    categories: levels.map((label, code) => ({ value: code + 1, label })),
  };
}
