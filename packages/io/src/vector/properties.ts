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

export function propertyNames({ features }: Features): string[] {
  const names = new Set<string>();
  for (const { properties } of features) for (const name of Object.keys(properties)) names.add(name);
  return [...names];
}

export function propertyOf(properties: Readonly<Record<string, Cell>>, name: string): Cell {
  return Object.hasOwn(properties, name) ? properties[name] : null;
}
