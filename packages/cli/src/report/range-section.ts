import {
  type Features,
  gridExtent,
  type MapLayer,
  type MapPanel,
  makeFeatures,
  makeFigure,
  type Raster,
  type Track,
  toRecords,
} from "@spoor/core";
import { ctmmTable, variogramFigure } from "@spoor/ctmm";
import { isopleths, rangeAreas } from "@spoor/homerange";
import type { Findings } from "./analyse.js";
import { digits, MAX_PICTURED, percent, picture, reasonFor, span } from "./display.js";
import { type Html, html, htmlTable } from "./html.js";

export function mapPanel(
  title: string | undefined,
  habitat: Raster | null,
  track: Track,
  ranges: Features | null,
): MapPanel {
  const layers: MapLayer[] = [
    ...(habitat ? [{ type: "raster", raster: habitat, palette: "greys" } as const] : []),
    { type: "track", track, show: "both" },
    ...(ranges ? [{ type: "features", features: ranges } as const] : []),
  ];
  return { type: "map", title, layers, ...(habitat && { crs: habitat.grid.crs, extent: gridExtent(habitat.grid) }) };
}

function maps({ track, maps, habitat, kde, covariates }: Findings): Html {
  const outlines = maps.map(({ range }) => range && isopleths(range));
  const own = maps.slice(0, MAX_PICTURED + 1).map((animal, k) => {
    const title = `${animal.id}: ${animal.range?.method.toUpperCase() ?? "no range"}`;
    return mapPanel(title, animal.habitat, animal.track, outlines[k]);
  });
  const widest = outlines.flatMap(
    (features) => features?.features.filter(({ properties }) => properties.level === Math.max(...kde.levels)) ?? [],
  );
  const all = mapPanel(undefined, habitat, track, makeFeatures(widest, { crs: track.crs }));
  const over = covariates.length > 0 ? `, over ${covariates[0]}` : "";
  return html`${maps.length > 1 && picture(makeFigure("", [all]), `All tracks with their ${percent(Math.max(...kde.levels))} ranges${over}.`)}
${picture(makeFigure("", own), `Each animal's fixes with its ${kde.levels.map(percent).join(" and ")} range${over}.`)}`;
}

function areaTable({ mcp, kde, autocorrelated }: Findings): Html {
  const [hulls, kernels] = [mcp, kde].map((ranges) => toRecords(rangeAreas(ranges)));
  const fitted = "ranges" in autocorrelated ? toRecords(rangeAreas(autocorrelated.ranges)) : null;
  const km2 = (area: unknown): string => digits(typeof area === "number" ? area / 1e6 : null);
  const rows = kernels.map(({ id, level, area, reason }, k) => {
    const start = [String(id), percent(level as number)];
    if (area === null && hulls[k].area === null) return [...start, String(reason)];
    const plain = [...start, km2(hulls[k].area), km2(area)];
    const own = fitted?.[k];
    if (!own) return plain;
    return own.area === null
      ? [...plain, String(own.reason)]
      : [...plain, html`<strong>${km2(own.area)}</strong>`, `${km2(own.low)} to ${km2(own.high)}`];
  });
  return htmlTable(
    ["Animal", "Level", "MCP (km²)", "KDE (km²)", ...(fitted ? ["AKDE (km²)", "95% interval"] : [])],
    rows,
    1,
  );
}

function models({ autocorrelated }: Findings): Html {
  if ("reason" in autocorrelated) return reasonFor(autocorrelated);
  const fits = toRecords(ctmmTable(autocorrelated.models));
  const rows = fits.map((fit) =>
    fit.model === null
      ? [String(fit.id), String(fit.reason)]
      : [
          String(fit.id),
          `${String(fit.model).toUpperCase().replace("-EQUAL", ", one time scale")}, ${fit.isotropic ? "isotropic" : "anisotropic"}`,
          span(fit.tauPosition),
          span(fit.tauVelocity),
          digits(fit.dofArea),
        ],
  );
  const doubts = fits.filter(({ model, reason }) => model !== null && reason !== null);
  return html`<p>The effective sample size is about the number of times that the animal crossed its range. It, and not the number of fixes, sets the width of the interval.</p>
${htmlTable(["Animal", "Model (least AICc)", "Range crossing time", "Directional persistence", "Effective sample size"], rows, 2)}
${doubts.map(({ id, reason }) => reasonFor({ reason: `${id}: ${reason}` }))}
${picture(variogramFigure(autocorrelated.variogram, { models: autocorrelated.models }), "Variograms with the fitted models. A curve that levels off shows a home range; one that keeps rising shows a shift or dispersal.")}`;
}

/** The map, the areas and the movement models behind them. */
export function rangeSection(findings: Findings): Html {
  return html`<h2>Home ranges</h2>
${maps(findings)}
<p>The minimum convex polygon (MCP) and the kernel density (KDE) describe these fixes. The autocorrelated kernel density (AKDE) estimates the range that the animal would use in the long run, and is the one to compare between animals and studies.</p>
${areaTable(findings)}
<h3>Movement models</h3>
${models(findings)}`;
}
