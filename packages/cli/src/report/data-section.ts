import { animalRuns, getNumbers, type Notice, toRecords } from "@spoor/core";
import { samplingRate } from "@spoor/track";
import type { Findings } from "./analyse.js";
import { count, day, span } from "./display.js";
import { type Html, html, htmlTable } from "./html.js";

export function noticeList(notices: readonly Notice[]): Html {
  return html`<ul>${notices.map(({ message }) => html`<li>${message}</li>\n`)}</ul>`;
}

/** What was read, and what was set aside. */
export function dataSection({ track, covariates }: Findings): Html {
  const runs = animalRuns(track);
  const t = track.columns.has("t") ? getNumbers(track, "t") : null;
  const rates = t && toRecords(samplingRate(track));
  const facts = [
    ["Animals", count(runs.length)],
    ["Located fixes", count(track.rowCount)],
    t && ["From", day(Math.min(...runs.map(({ start }) => t[start])))],
    t && ["To", day(Math.max(...runs.map(({ end }) => t[end - 1])))],
  ];
  const rows = runs.map(({ id, start, end }, k) => [
    id,
    count(end - start),
    ...(t && rates ? [day(t[start]), day(t[end - 1]), span(rates[k].median), span(rates[k].max)] : []),
  ]);
  return html`<dl class="facts">${facts.map((fact) => fact && html`<div><dt>${fact[0]}</dt><dd>${fact[1]}</dd></div>`)}</dl>
<h2>What was read</h2>
${htmlTable(["Animal", "Fixes", ...(t ? ["First", "Last", "Median interval", "Longest gap"] : [])], rows, 1)}
<p>Coordinates: ${track.crs?.name ?? "no CRS was given, so they are taken as planar metres"}. Times are UTC. Habitat maps: ${covariates.join(", ") || "none"}.</p>
<h3>Set aside or assumed</h3>
${track.notices.length > 0 ? noticeList(track.notices) : html`<p>Nothing: every row of the file is a located fix.</p>`}`;
}
