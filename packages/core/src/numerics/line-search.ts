/** A root of `f` between two points at which its signs differ, to `tolerance` (the Illinois method). NaN if they agree. */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 1e-12): number {
  let [a, b, fa, fb] = [low, high, f(low), f(high)];
  if (fa === 0) return a;
  if (!(Math.sign(fa) * Math.sign(fb) <= 0)) return Number.NaN;
  for (let i = 0; i < 600 && fb !== 0 && Math.abs(b - a) > tolerance + 4e-16 * Math.abs(b); i++) {
    const secant = b - (fb * (b - a)) / (fb - fa);
    // Every third step bisects, which bounds the time on any function.
    const c = i % 3 < 2 && (secant - a) * (secant - b) < 0 ? secant : (a + b) / 2;
    const fc = f(c);
    if (fc > 0 === fb > 0) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [c, fc];
  }
  return b;
}

/** A local minimum of `f` in an interval, by golden sections and parabolas (Brent 1973). */
export function findMinimum(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance = 1e-8,
): { readonly x: number; readonly value: number } {
  const golden = (3 - Math.sqrt(5)) / 2;
  let [a, b] = [low, high];
  const first = a + golden * (b - a);
  let best = { x: first, value: f(first) };
  let [second, third] = [best, best];
  let [step, earlier] = [0, 0];
  for (let i = 0; i < 500; i++) {
    const { x } = best;
    const least = 1e-10 * Math.abs(x) + tolerance / 3;
    if (Math.max(x - a, b - x) <= 2 * least) break;
    const r = (x - second.x) * (best.value - third.value);
    const q = (x - third.x) * (best.value - second.value);
    const toVertex = ((x - second.x) * r - (x - third.x) * q) / (2 * (q - r));
    const farSide = x < (a + b) / 2 ? b - x : a - x;
    if (
      Math.abs(earlier) > least &&
      Math.abs(toVertex) < Math.abs(earlier) / 2 &&
      x + toVertex > a &&
      x + toVertex < b
    ) {
      earlier = step;
      step = Math.min(x + toVertex - a, b - x - toVertex) < 2 * least ? Math.sign(farSide) * least : toVertex;
    } else [earlier, step] = [farSide, golden * farSide];
    const at = x + (Math.abs(step) >= least ? step : step < 0 ? -least : least);
    const tried = { x: at, value: f(at) };
    if (tried.value <= best.value || Number.isNaN(best.value)) {
      [a, b] = at < x ? [a, x] : [x, b];
      [best, second, third] = [tried, best, second];
    } else {
      [a, b] = at < x ? [at, b] : [a, at];
      if (tried.value <= second.value || second === best) [second, third] = [tried, second];
      else if (tried.value <= third.value || third === best || third === second) third = tried;
    }
  }
  return best;
}
