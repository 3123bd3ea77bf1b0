import { checkNumber, SpoorError } from "@spoor/core";

const MAX_GROUPS = 4_000_000;

/** Entries by the values of some layers, in a tree of maps. Missing is a value of its own. */
export class Tally<T> {
  private readonly root = new Map<number, unknown>();
  private readonly entries: { key: number[]; entry: T }[] = [];

  constructor(private readonly create: () => T) {}

  /** Visits each stretch of cells from `start` up to `end` over which no layer changes. */
  eachRun(
    layers: readonly Float64Array[],
    start: number,
    end: number,
    visit: (entry: T, from: number, to: number) => void,
  ): void {
    for (let from = start, to = end; from < end; from = to) {
      to = from + 1;
      while (to < end && isSame(layers, from, to)) to++;
      visit(this.entryAt(layers, from), from, to);
    }
  }

  private entryAt(layers: readonly Float64Array[], i: number): T {
    let node: unknown = this.root;
    for (let k = 0; k < layers.length; k++) {
      const map = node as Map<number, unknown>;
      node = map.get(layers[k][i]);
      if (node !== undefined) continue;
      node = k < layers.length - 1 ? new Map() : this.add(layers.map((layer) => layer[i] + 0));
      map.set(layers[k][i], node);
    }
    return node as T;
  }

  private add(key: number[]): T {
    if (this.entries.length === MAX_GROUPS) {
      throw new SpoorError(
        "too-many-classes",
        `There are more than the limit of ${MAX_GROUPS} different values.`,
        "Round them with digits, or reclassify first.",
      );
    }
    const entry = this.create();
    this.entries.push({ key, entry });
    return entry;
  }

  /** In rising order, with missing last. */
  sorted(): { key: number[]; entry: T }[] {
    const compare = (a: number, b: number): number => Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || a - b || 0;
    return this.entries.toSorted((a, b) => a.key.reduce((order, value, k) => order || compare(value, b.key[k]), 0));
  }
}

function isSame(layers: readonly Float64Array[], i: number, j: number): boolean {
  for (let k = 0; k < layers.length; k++) if (!Object.is(layers[k][i], layers[k][j])) return false;
  return true;
}

export function roundCells(cells: Float64Array, digits: number | undefined): void {
  if (digits === undefined) return;
  const scale = 10 ** checkNumber("digits", digits, { min: -15, max: 15, integer: true });
  for (let i = 0; i < cells.length; i++) {
    const nearest = Math.round(cells[i] * scale);
    // Halves go to the even neighbour, as in expressions.
    cells[i] = (nearest - cells[i] * scale === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest) / scale;
  }
}
