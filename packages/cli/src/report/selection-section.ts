import {
  getNumbers,
  gridExtent,
  type MapPanel,
  makeFigure,
  makeRaster,
  mean,
  quantile,
  splitAnimals,
  toRecords,
} from "@spoor/core";
import { coefficientFigure, coefficients } from "@spoor/ssf";
import type { Findings } from "./analyse.js";
import { count, digits, picture, reasonFor, span } from "./display.js";
import { type Html, html, htmlTable } from "./html.js";

/** Step lengths and turns. */
export function movementSection({ movement }: Findings): Html {
  if ("reason" in movement) return html`<h2>Steps and turns</h2>${reasonFor(movement)}`;
  const rows = [...splitAnimals(movement.steps)].map(([id, steps]) => {
    const lengths = getNumbers(steps, "sl");
    const duration = steps.columns.has("dt") ? quantile(getNumbers(steps, "dt"), 0.5) : null;
    return [
      id,
      span(duration),
      count(steps.rowCount),
      digits(quantile(lengths, 0.5)),
      digits(mean(lengths)),
      digits(mean(getNumbers(steps, "ta").map(Math.cos))),
    ];
  });
  return html`<h2>Steps and turns</h2>
<p>Fixes were thinned to one rate, so that steps compare. A mean cosine of the turns above 0 shows an animal that keeps its direction, and one below 0 an animal that turns back.</p>
${htmlTable(["Animal", "Step duration", "Steps with a turn", "Median length (m)", "Mean length (m)", "Mean cosine"], rows, 1)}
${picture({ ...movement.figure, columns: 2 }, "Step lengths up to their 99th percentile with the fitted gamma, and turns with the fitted von Mises.", 2)}`;
}

function useMaps({ maps }: Findings): Html | false {
  const panels = maps.flatMap(({ id, use }): MapPanel[] => {
    if (!use) return [];
    const { values } = use.layers[0];
    const average = mean(values);
    const relative = Float64Array.from(values, (value) => value / average);
    const raster = makeRaster(use.grid, [{ name: "use over its mean", values: relative }]);
    const range = [0, quantile(relative, 0.99)] as const;
    return [
      {
        type: "map",
        title: id,
        layers: [{ type: "raster", raster, range }],
        crs: use.grid.crs,
        extent: gridExtent(use.grid),
      },
    ];
  });
  const reasons = maps.flatMap(({ notices }) =>
    notices.filter(({ code }) => code === "no-space-use").map(({ message }) => reasonFor({ reason: message })),
  );
  if (panels.length + reasons.length === 0) return false;
  return html`<h3>Predicted space use</h3>
<p>Where an animal that stepped and selected as fitted would spend its time in the long run, if it were kept within the square around its range. The model has no pull towards a home, so this shows suitable habitat and is no home range.</p>
${picture(makeFigure("", panels), "The steady state of each fitted model, relative to even use. Use falls at the border, as steps across it are refused.")}${reasons}`;
}

/** The coefficients, and the space use that they predict. */
export function selectionSection(findings: Findings, controls: number): Html {
  const { selection } = findings;
  if ("reason" in selection) return html`<h2>Habitat selection</h2>${reasonFor(selection)}`;
  const { model } = selection;
  const rows = toRecords(coefficients(model)).map(({ id, term, estimate, low, high, pValue, reason }) => {
    if (term === null) return [String(id), String(reason)];
    if (estimate === null) return [String(id), String(term), String(reason)];
    const isClear = (low as number) > 0 || (high as number) < 0;
    const p = (pValue as number) < 0.001 ? "< 0.001" : (pValue as number).toFixed(3);
    return [
      String(id),
      String(term),
      isClear ? html`<strong>${digits(estimate)}</strong>` : digits(estimate),
      `${digits(low)} to ${digits(high)}`,
      p,
    ];
  });
  const figure = coefficientFigure(model);
  const habitat = figure.panels.filter(({ title }) => findings.covariates.some((name) => title?.includes(name)));
  return html`<h2>Habitat selection</h2>
<p>An integrated step-selection function compares each step with ${controls} that the animal could have taken. A positive coefficient β means selection: a place one unit higher is exp(β) times as likely to be chosen. Estimates whose interval leaves out 0 are bold. The terms in step length (sl) and turn (ta) only adjust for movement.</p>
${htmlTable(["Animal", "Term", "Coefficient", "95% interval", "p"], rows, 2)}
${model.fits.length > 1 && picture({ ...figure, panels: habitat }, "Habitat coefficients with their 95% intervals.")}
${useMaps(findings)}`;
}
