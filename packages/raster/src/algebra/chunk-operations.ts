import type { ScalarOperation } from "@spoor/core";
import { simdFor } from "../simd/simd.js";

/** An operator over a chunk of cells. `out` may be one of the arguments. */
export type ChunkOperation = (
  out: Float64Array,
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
  length: number,
) => void;

// Each common operator has a loop of its own, because a call per cell would cost ten times the arithmetic. They mean
// what the kernel's scalar operations mean, which a test holds them to.
const compared = (holds: boolean, a: number, b: number): number =>
  holds ? 1 : Number.isNaN(a) || Number.isNaN(b) ? Number.NaN : 0;

export const CHUNK_OPERATIONS: Readonly<Record<string, ChunkOperation | undefined>> = {
  "+/2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = a[i] + b[i];
  },
  "-/2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = a[i] - b[i];
  },
  "*/2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = a[i] * b[i];
  },
  "//2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = a[i] / b[i];
  },
  "-/1"(out, a, _b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = -a[i];
  },
  ">/2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = compared(a[i] > b[i], a[i], b[i]);
  },
  ">=/2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = compared(a[i] >= b[i], a[i], b[i]);
  },
  "</2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = compared(a[i] < b[i], a[i], b[i]);
  },
  "<=/2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = compared(a[i] <= b[i], a[i], b[i]);
  },
  "==/2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = compared(a[i] === b[i], a[i], b[i]);
  },
  "&/2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = a[i] === 0 || b[i] === 0 ? 0 : 1 - compared(false, a[i], b[i]);
  },
  "|/2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = compared(Math.abs(a[i]) > 0 || Math.abs(b[i]) > 0, a[i], b[i]);
  },
  "^/2"(out, a, b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = b[i] === 2 ? a[i] * a[i] : Number.isNaN(a[i]) ? a[i] : a[i] ** b[i];
  },
  "sqrt/1"(out, a, _b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = Math.sqrt(a[i]);
  },
  "abs/1"(out, a, _b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = Math.abs(a[i]);
  },
  "exp/1"(out, a, _b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = Math.exp(a[i]);
  },
  "log/1"(out, a, _b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = Math.log(a[i]);
  },
  "is.na/1"(out, a, _b, _c, length) {
    for (let i = 0; i < length; i++) out[i] = Number.isNaN(a[i]) ? 1 : 0;
  },
  "ifelse/3"(out, a, b, c, length) {
    for (let i = 0; i < length; i++) out[i] = Number.isNaN(a[i]) ? a[i] : a[i] !== 0 ? b[i] : c[i];
  },
};

export function chunkOperation(key: string, apply: ScalarOperation): ChunkOperation {
  const plain = CHUNK_OPERATIONS[key];
  return (out, a, b, c, length) => {
    const loop = simdFor(out, a, b)?.[key];
    if (loop) loop(length, out.byteOffset, a.byteOffset, b.byteOffset, 0);
    else if (plain) plain(out, a, b, c, length);
    else for (let i = 0; i < length; i++) out[i] = apply(a[i], b[i], c[i]);
  };
}
