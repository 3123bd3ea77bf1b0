import type { TimeScales } from "../model/ctmm-models.js";
import { TRANSITION_SIZE, velocityVariance, writeTransition } from "../model/transition.js";

/** Fixes and asked times in one rising order. */
export interface Timeline {
  /** The fix at each point, or −1. */
  readonly fix: Int32Array;
  /** The point of each asked time. */
  readonly asked: Int32Array;
  /** The transition that leads to each point. */
  readonly steps: Float64Array;
}

/** Merges rising times of fixes and rising asked times, both in milliseconds. */
export function makeTimeline(scales: TimeScales, fixes: Float64Array, times: Float64Array): Timeline {
  const size = fixes.length + times.length;
  const timeline = {
    fix: new Int32Array(size),
    asked: new Int32Array(times.length),
    steps: new Float64Array(size * TRANSITION_SIZE),
  };
  let before = Math.min(fixes[0], times[0] ?? Infinity);
  for (let i = 0, j = 0; i + j < size; ) {
    const k = i + j;
    const isFix = j === times.length || fixes[i] <= times[j];
    const time = isFix ? fixes[i] : times[j];
    timeline.fix[k] = isFix ? i++ : -1;
    if (!isFix) timeline.asked[j++] = k;
    writeTransition(scales, (time - before) / 1000, timeline.steps, k * TRANSITION_SIZE);
    before = time;
  }
  return timeline;
}

const KEPT = 7;

/**
 * The position, velocity and variance of position along one axis with sigma = 1, at the asked times, given all fixes.
 * The backward pass is the modified Bryson-Frazier smoother, which inverts nothing, so exact fixes are no special case.
 * Without a home range, the timeline must start with a fix.
 */
export function smoothAxis(
  scales: TimeScales,
  { fix, asked, steps }: Timeline,
  values: Float64Array,
  noise: Float64Array,
): { position: Float64Array; velocity: Float64Array; variance: Float64Array } {
  const kept = new Float64Array(fix.length * KEPT);
  const first = scales.tauPosition === null ? 1 : 0;
  let [p, v, pp, pv, vv] = [first ? values[0] : 0, 0, first ? noise[0] : 1, 0, velocityVariance(scales)];
  for (let k = first; k < fix.length; k++) {
    const at = k * TRANSITION_SIZE;
    const a = steps[at];
    const b = steps[at + 1];
    const c = steps[at + 2];
    const d = steps[at + 3];
    const top = a * pp + b * pv;
    const side = a * pv + b * vv;
    vv = c * (c * pp + 2 * d * pv) + d * d * vv + steps[at + 6];
    pp = a * top + b * side + steps[at + 4];
    pv = c * top + d * side + steps[at + 5];
    const moved = a * p + b * v;
    v = c * p + d * v;
    p = moved;
    const to = k * KEPT;
    kept[to] = p;
    kept[to + 1] = v;
    kept[to + 2] = pp;
    kept[to + 3] = pv;
    kept[to + 4] = vv;
    if (fix[k] < 0) continue;
    const weight = 1 / (pp + noise[fix[k]]);
    const innovation = values[fix[k]] - p;
    kept[to + 5] = weight;
    kept[to + 6] = innovation;
    p += pp * weight * innovation;
    v += pv * weight * innovation;
    vv -= pv * pv * weight;
    pv *= noise[fix[k]] * weight;
    pp *= noise[fix[k]] * weight;
  }
  const [position, velocity, variance] = [0, 1, 2].map(() => new Float64Array(asked.length));
  // The gradient (gp, gv) and information (hp, hx, hv) that later fixes hold about the state.
  let [gp, gv, hp, hx, hv] = [0, 0, 0, 0, 0];
  for (let k = fix.length - 1, j = asked.length - 1; k >= first; k--) {
    const from = k * KEPT;
    pp = kept[from + 2];
    pv = kept[from + 3];
    if (fix[k] < 0) {
      position[j] = kept[from] + pp * gp + pv * gv;
      velocity[j] = kept[from + 1] + pv * gp + kept[from + 4] * gv;
      variance[j--] = Math.max(0, pp - (pp * pp * hp + 2 * pp * pv * hx + pv * pv * hv));
    } else {
      const weight = kept[from + 5];
      const rest = noise[fix[k]] * weight;
      const gain = pv * weight;
      gp = weight * kept[from + 6] + rest * gp - gain * gv;
      hp = weight + rest * rest * hp - 2 * rest * gain * hx + gain * gain * hv;
      hx = rest * hx - gain * hv;
    }
    const at = k * TRANSITION_SIZE;
    const a = steps[at];
    const b = steps[at + 1];
    const c = steps[at + 2];
    const d = steps[at + 3];
    const back = a * gp + c * gv;
    gv = b * gp + d * gv;
    gp = back;
    const top = a * hp + c * hx;
    const side = a * hx + c * hv;
    hv = b * (b * hp + 2 * d * hx) + d * d * hv;
    hp = a * top + c * side;
    hx = b * top + d * side;
  }
  return { position, velocity, variance };
}
