import type { Input } from "@spoor/core/plugin";
import { type Declaration, fits, type Item } from "./item.js";

/** Whether an analysis normally gets this input. Covariates are optional, but they are what maps are added for. */
export const isUsual = (name: string, { optional }: Input): boolean => !optional || name === "covariates";

/**
 * A first choice of inputs: the newest file that fits each, or else the newest result. A list takes every file that
 * fits.
 */
export function chooseInputs({ inputs }: Declaration, items: readonly Item[]): Record<string, number[]> {
  const taken = new Set<Item>();
  const entries = Object.entries(inputs).map(([name, input]): [string, number[]] => {
    const { type, optional, multiple } = input;
    if (!isUsual(name, input)) return [name, []];
    const fitting = items.filter((item) => fits(item, type));
    const files = fitting.filter(({ origin }) => !origin);
    const free = (files.length > 0 ? files : fitting).filter((item) => !taken.has(item));
    const chosen = multiple && files.length > 0 ? free : optional ? [] : free.slice(-1);
    for (const item of chosen) taken.add(item);
    return [name, chosen.map(({ id }) => id)];
  });
  return Object.fromEntries(entries);
}
