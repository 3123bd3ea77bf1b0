import type { Cell, Figure } from "@spoor/core";
import { renderSvg } from "@spoor/plot";
import { type Html, html } from "./html.js";

/** Figures show this many animals. The tables and files have them all. */
export const MAX_PICTURED = 12;

/** Three significant digits, with thousands marked. */
export function digits(value: Cell | Date | undefined): string {
  if (typeof value !== "number") return "–";
  const size = Math.abs(value);
  const text =
    size > 0 && size < 1e-4
      ? value.toExponential(2)
      : value.toLocaleString("en-US", { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });
  return text.replace(/-/g, "−");
}

export const count = (value: number): string => value.toLocaleString("en-US");
export const day = (time: number): string => new Date(time).toISOString().slice(0, 10);
export const percent = (level: number): string => `${Number((100 * level).toPrecision(6))}%`;

/** Seconds in the unit that suits them. */
export function span(seconds: Cell | Date | undefined): string {
  if (typeof seconds !== "number") return "–";
  const [size, unit] = (
    [
      [86400, "d"],
      [3600, "h"],
      [60, "min"],
    ] as const
  ).find(([least]) => seconds >= least) ?? [1, "s"];
  return `${Number((seconds / size).toPrecision(2))} ${unit}`;
}

/** A figure with its caption, which takes the place of its title. */
export function picture(figure: Figure, caption: string, panelsEach = 1): Html | false {
  const panels = figure.panels.slice(0, MAX_PICTURED * panelsEach);
  if (panels.length === 0) return false;
  const isOneMap = panels.length === 1 && panels[0].type === "map";
  const markup = renderSvg({ ...figure, title: "", panels }, { width: isOneMap || panels.length === 1 ? 720 : 940 });
  const more = panels.length < figure.panels.length && ` Only the first ${MAX_PICTURED} are shown.`;
  return html`<figure>${{ markup }}<figcaption>${caption}${more}</figcaption></figure>`;
}

export const reasonFor = ({ reason }: { readonly reason: string }): Html => html`<p class="reason">${reason}</p>`;
