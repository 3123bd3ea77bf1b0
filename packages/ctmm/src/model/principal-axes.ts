import type { Covariance } from "./ctmm-models.js";

/** A direction, and the variance along it. */
export interface PrincipalAxis {
  readonly cos: number;
  readonly sin: number;
  readonly variance: number;
}

/** Location error is round, so along the principal axes of sigma the two coordinates are independent. */
export function principalAxes([xx, xy, yy]: Covariance): [PrincipalAxis, PrincipalAxis] {
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  const major = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [
    { cos, sin, variance: major },
    { cos: -sin, sin: cos, variance: (xx * yy - xy * xy) / major },
  ];
}
