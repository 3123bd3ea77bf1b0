import manifest from "../../package.json" with { type: "json" };
import type { Findings, ReportParameters } from "./analyse.js";
import { dataSection, noticeList } from "./data-section.js";
import { percent } from "./display.js";
import { type Html, html, htmlTable } from "./html.js";
import { rangeSection } from "./range-section.js";
import type { ResultFile } from "./result-files.js";
import { movementSection, selectionSection } from "./selection-section.js";
import { STYLE } from "./style.js";

/** How the report was asked for. Files go by their names alone, as the page may travel. */
export interface Request {
  readonly title: string;
  readonly inputs: readonly string[];
  readonly parameters: ReportParameters;
  /** The flags for reading files that were given. */
  readonly reading: readonly (readonly [flag: string, value: string])[];
}

function settingsSection(
  { selection, notices, track }: Findings,
  { inputs, parameters, reading }: Request,
  files: readonly ResultFile[],
): Html {
  const settings = [
    ["Files", inputs.join(", ")],
    ...reading.map(([flag, value]) => [`--${flag}`, value]),
    ["Levels", parameters.levels.map(percent).join(", ")],
    ["KDE", "Gaussian kernel with the reference bandwidth (Worton 1989)"],
    [
      "AKDE",
      "Debiased, equal weights, no location error; pHREML fits (Fleming et al. 2015, 2019; Fleming and Calabrese 2017)",
    ],
    [
      "Step duration",
      `${parameters.rate ?? "each animal's commonest interval"} ± ${parameters.tolerance ?? "a tenth"}`,
    ],
    ...("model" in selection
      ? [
          ["Selection formula", html`<code>${selection.model.formula}</code> (Avgar et al. 2016)`],
          [
            "Available steps",
            `${parameters.controls} for each observed one, from a gamma and a von Mises; seed ${parameters.seed}`,
          ],
        ]
      : []),
    ["Software", `Spoor ${manifest.version}`],
  ];
  const remarks = notices.filter((notice) => !track.notices.includes(notice) && notice.code !== "no-space-use");
  return html`<h2>Settings and notes</h2>
${htmlTable(["Setting", "Value"], settings)}
${remarks.length > 0 && html`<h3>Notes from the analyses</h3>${noticeList(remarks)}`}
<h3>Files beside this page</h3>
${htmlTable(
  ["File", "Content"],
  files.map(({ name, about }) => [html`<a href="${name}">${name}</a>`, about]),
)}
${!track.crs && html`<p class="reason">There is no ranges.geojson, as GeoJSON is in longitude and latitude. Give the track's CRS with --crs.</p>`}`;
}

/** One page with no script and nothing to fetch. */
export function reportPage(findings: Findings, request: Request, files: readonly ResultFile[]): string {
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>${request.title}</title><style>${{ markup: STYLE }}</style></head>
<body><p class="kicker">Movement report</p><h1>${request.title}</h1>
${dataSection(findings)}
${rangeSection(findings)}
${movementSection(findings)}
${selectionSection(findings, request.parameters.controls)}
${settingsSection(findings, request, files)}
</body></html>
`.markup;
}
