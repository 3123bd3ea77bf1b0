// The source of src/simd/simd-module.json. After a change, run: node scripts/simd-kernels.mjs
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import loadWabt from "wabt";

const op =
  (name) =>
  (...args) =>
    `(f64x2.${name} ${args.join(" ")})`;
const [add, sub, mul, div, sqrt, gt, pmax] = ["add", "sub", "mul", "div", "sqrt", "gt", "pmax"].map(op);
const constant = (value) => `(v128.const f64x2 ${value} ${value})`;
const get = (name) => `(local.get $${name})`;
const set = (name, value) => `(local.set $${name} ${value})`;
const choose = (mask, yes, no) => `(v128.bitselect ${yes} ${no} ${mask})`;
const polynomial = (x, coefficients) => coefficients.map(constant).reduceRight((sum, term) => add(term, mul(x, sum)));
const at = (pointer) => `(i32.add ${get(pointer)} ${get("i")})`;
const pairs = (body) => `
  ${set("end", `(i32.shl (i32.and ${get("length")} (i32.const -2)) (i32.const 3))`)}
  (if ${get("end")} (then (loop $next
    ${body}
    (br_if $next (i32.lt_u (local.tee $i (i32.add ${get("i")} (i32.const 16))) ${get("end")})))))`;
const last = (body) => `(if (i32.and ${get("length")} (i32.const 1)) (then ${body}))`;

/** A function (length, out, ...inputs, k) that sets out[i] to a formula of out[i], each input's [i], and the number k. */
function map(name, inputs, formula) {
  const pointers = ["out", ...Array.from({ length: inputs }, (_, n) => `in${n}`)];
  const value = (load) => formula(...pointers.map((pointer) => `(${load} ${at(pointer)})`), get("kk"));
  return `(func (export "${name}") (param $length i32) ${pointers.map((pointer) => `(param $${pointer} i32)`).join(" ")} (param $k f64)
    (local $i i32) (local $end i32) (local $kk v128) (local $x v128) (local $z v128) (local $middle v128) (local $steep v128)
    ${set("kk", `(f64x2.splat ${get("k")})`)}
    ${pairs(`(v128.store ${at("out")} ${value("v128.load")})`)}
    ${last(`(v128.store64_lane 0 ${at("out")} ${value("v128.load64_zero")})`)})`;
}

/** Gauss's continued fraction atan z = z / (1 + z² / (3 + 4z² / (5 + …))), as two polynomials in z². */
function gaussFraction(terms) {
  const step = ([before, now], n) => [now, [...now, 0].map((c, i) => (2 * n + 1) * c + n * n * (before[i - 1] ?? 0))];
  const levels = Array.from({ length: terms - 1 }, (_, n) => n + 1);
  return [
    [[0], [1]],
    [[1], [1]],
  ].map((start) => levels.reduce(step, start)[1].filter((c) => c !== 0));
}

/** For x ≥ 0. Turning by 45° or 90° brings it within tan 22.5°, where 12 terms reach the last digit of a double. */
function atan(value) {
  const [top, bottom] = gaussFraction(12);
  const [x, z, middle, steep] = ["x", "z", "middle", "steep"].map(get);
  const byRange = (high, between, low) => choose(steep, high, choose(middle, between, low));
  const one = constant(1);
  return `(block (result v128)
    ${set("x", value)}
    ${set("middle", gt(x, constant(Math.SQRT2 - 1)))}
    ${set("steep", gt(x, constant(Math.SQRT2 + 1)))}
    ${set("z", div(byRange(constant(-1), sub(x, one), x), byRange(x, add(x, one), one)))}
    ${set("x", mul(z, z))}
    ${add(byRange(constant(Math.PI / 2), constant(Math.PI / 4), constant(0)), mul(z, div(polynomial(x, top), polynomial(x, bottom))))})`;
}

const sum4 = (a, b, c, d) => add(add(a, b), add(c, d));

const source = `(module (memory (export "memory") 256 256)
  ${map("+/2", 2, (_, a, b) => add(a, b))}
  ${map("-/2", 2, (_, a, b) => sub(a, b))}
  ${map("*/2", 2, (_, a, b) => mul(a, b))}
  ${map("//2", 2, (_, a, b) => div(a, b))}
  ${map("sqrt/1", 1, (_, a) => sqrt(a))}
  ${map("divideBy", 0, (out, k) => div(out, k))}
  ${map("addScaled", 1, (out, a, k) => add(out, mul(k, a)))}
  ${map("add1", 1, (out, a) => add(out, a))}
  ${map("add2", 2, (out, a, b) => add(out, add(a, b)))}
  ${map("add4", 4, (out, a, b, c, d) => add(out, sum4(a, b, c, d)))}
  ${map("sum5", 5, (_, a, b, c, d, e) => add(sum4(a, b, c, d), e))}
  ${map("max2", 2, (out, a, b) => pmax(out, pmax(b, a)))}
  ${map("horn", 7, (_, a, b, c, d, e, f, centre, k) => add(mul(add(mul(constant(2), sub(a, b)), add(sub(c, d), sub(e, f))), k), mul(constant(0), centre)))}
  ${map("slope", 2, (_, a, b, k) => mul(k, atan(sqrt(add(mul(a, a), mul(b, b))))))}
  (func (export "hasMissing") (param $length i32) (param $in i32) (result i32) (local $i i32) (local $end i32) (local $seen v128)
    ${pairs(set("seen", `(v128.or ${get("seen")} ${op("ne")(`(v128.load ${at("in")})`, `(v128.load ${at("in")})`)})`))}
    ${last(`(if (f64.ne (f64.load ${at("in")}) (f64.load ${at("in")})) (then (return (i32.const 1))))`)}
    (v128.any_true ${get("seen")}))
  (func (export "narrow") (param $length i32) (param $in i32) (local $i i32) (local $end i32)
    ${pairs(`(v128.store64_lane 0 (i32.add ${get("in")} (i32.shr_u ${get("i")} (i32.const 1))) (f32x4.demote_f64x2_zero (v128.load ${at("in")})))`)}
    ${last(`(f32.store (i32.add ${get("in")} (i32.shr_u ${get("i")} (i32.const 1))) (f32.demote_f64 (f64.load ${at("in")})))`)}))`;

/** The module, in base 64. */
export async function assemble() {
  const module = (await loadWabt()).parseWat("simd-kernels.wat", source, { simd: true });
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString("base64");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(
    new URL("../src/simd/simd-module.json", import.meta.url),
    `${JSON.stringify({ base64: await assemble() }, null, 2)}\n`,
  );
}
