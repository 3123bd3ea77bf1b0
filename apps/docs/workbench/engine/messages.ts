import type { operations } from "./operations.js";

export type Operations = typeof operations;

/** A call of one operation. */
export interface Request {
  readonly id: number;
  readonly name: keyof Operations;
  readonly argument: unknown;
}

/** What the worker says of a request: progress any number of times, then a value or a problem. */
export type Reply = { readonly id: number } & (
  | { readonly progress: number }
  | { readonly value: unknown }
  | { readonly problem: string }
);
