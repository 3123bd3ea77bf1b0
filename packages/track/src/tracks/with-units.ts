import { getNumbers, numberColumn, type Table, withColumns } from "@spoor/core";

/** Marks columns with their units, given as the names of the columns by unit. */
export function withUnits<T extends Table>(table: T, units: Readonly<Record<string, readonly string[]>>): T {
  const marked = Object.entries(units).flatMap(([unit, names]) =>
    names.map((name) => [name, numberColumn(getNumbers(table, name), unit)] as const),
  );
  return withColumns(table, new Map(marked));
}
