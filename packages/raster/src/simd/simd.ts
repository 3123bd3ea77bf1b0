import compiled from "./simd-module.json" with { type: "json" };

/** Takes a length, the byte offsets of its result and inputs, and for some a number. See scripts/simd-kernels.mjs. */
type Loop = (length: number, ...offsets: number[]) => number;

type LoopName =
  | "divideBy"
  | "addScaled"
  | "add1"
  | "add2"
  | "add4"
  | "sum5"
  | "max2"
  | "horn"
  | "slope"
  | "hasMissing"
  | "narrow";

export type Loops = Readonly<Record<LoopName, Loop> & Record<string, Loop | undefined>>;

let instance: { readonly loops: Loops; readonly buffer: ArrayBuffer } | null | undefined;

/** The memory that the loops work in, which never grows. Null where WebAssembly or its SIMD is missing or forbidden. */
export function simdMemory(): ArrayBuffer | null {
  if (instance === undefined) {
    try {
      const bytes = Uint8Array.from(atob(compiled.base64), (letter) => letter.charCodeAt(0));
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
      instance = { loops: exports as Loops, buffer: (exports.memory as WebAssembly.Memory).buffer };
    } catch {
      instance = null;
    }
  }
  return instance?.buffer ?? null;
}

/** The loops, if the arrays lie in their memory. Otherwise the caller takes its plain path. */
export function simdFor(a: Float64Array, b: Float64Array = a, c: Float64Array = a): Loops | null {
  const buffer = instance?.buffer;
  return instance && a.buffer === buffer && b.buffer === buffer && c.buffer === buffer ? instance.loops : null;
}
