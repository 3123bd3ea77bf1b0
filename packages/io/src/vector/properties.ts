import type { Cell, Features } from "@spoor/core";

function toCell(value: unknown): Cell {
  if (value === undefined || value === null) return null;
  return typeof value === "object" ? JSON.stringify(value) : (value as Cell);
}

/** The members of a parsed JSON value as cells. Lists and objects become their JSON text. */
export function toProperties(value: unknown): Record<string, Cell> {
  return Object.fromEntries(
    Object.entries(typeof value === "object" ? (value ?? {}) : {}).map(([name, cell]) => [name, toCell(cell)]),
  );
}

/** The text of an XML field as a cell: a number if it is plainly one. */
export function typedCell(text: string): Cell {
  const trimmed = text.trim();
  const isNumber = /^-?(0|[1-9]\d{0,14})(\.\d+)?(e[-+]?\d+)?$/.test(trimmed);
  return isNumber ? Number(trimmed) : trimmed === "true" ? true : trimmed === "false" ? false : trimmed || null;
}

export function propertyNames({ features }: Features): string[] {
  const names = new Set<string>();
  for (const { properties } of features) for (const name of Object.keys(properties)) names.add(name);
  return [...names];
}

export function propertyOf(properties: Readonly<Record<string, Cell>>, name: string): Cell {
  return Object.hasOwn(properties, name) ? properties[name] : null;
}
