import type { CtmmFit } from "./ctmm-models.js";

/**
 * Whether a fit supports a home range, and a sentence of doubt if there is any. It does not when the effective sample
 * size is below 2 or the range takes longer to cross than the track lasts. Below 5 it does, with a doubt, as pHREML is
 * then still biased low (Fleming et al. 2019).
 */
export function rangeResidency(fit: CtmmFit): { readonly isResident: boolean; readonly doubt: string | null } {
  if (fit.tauPosition === null) {
    return { isResident: false, doubt: `The ${fit.model} model has no home range. Choose iid, ou, ouf or auto.` };
  }
  if (fit.dofArea === null) {
    return {
      isResident: false,
      doubt: "The animal is not range-resident: its effective sample size cannot be estimated.",
    };
  }
  const size = `its effective sample size is ${Number(fit.dofArea.toPrecision(2))}`;
  if (fit.dofArea < 2 || fit.tauPosition * 1000 > fit.period[1] - fit.period[0]) {
    return { isResident: false, doubt: `The animal is not range-resident in this period: ${size}. See its variogram.` };
  }
  const doubt = `The animal may not be range-resident: ${size}, so its area is uncertain. See its variogram.`;
  return { isResident: true, doubt: fit.dofArea < 5 ? doubt : null };
}
