import { checkNumber, type Figure, type Notice, SpoorError } from "@spoor/core";
import { layOut, type RenderOptions } from "../figure/lay-out.js";
import { encodePng } from "./encode-png.js";
import { paint } from "./paint.js";

/** Options of `renderPng`. */
export interface PngOptions extends RenderOptions {
  /** Pixels per CSS pixel, from 0.5 to 8: 2 by default. */
  readonly scale?: number;
}

const MAX_PIXELS = 100_000_000;

/**
 * A figure as a PNG file. It needs no canvas and no installed font: Latin, Greek and Cyrillic letters are built in, and
 * a notice names any others.
 */
export async function renderPng(
  figure: Figure,
  options: PngOptions = {},
): Promise<{ readonly bytes: Uint8Array; readonly notices: readonly Notice[] }> {
  const scale = checkNumber("scale", options.scale ?? 2, { min: 0.5, max: 8 });
  const { width, height, shapes } = layOut(figure, options);
  if (width * height * scale ** 2 > MAX_PIXELS) {
    const cause = `${width * scale} × ${height * scale} pixels are more than the limit of ${MAX_PIXELS}.`;
    throw new SpoorError("too-large", cause, "Write SVG, or draw fewer panels.");
  }
  const { outlineText } = await import("./outline-text.js");
  const missing = new Set<string>();
  const bytes = encodePng(paint(shapes, { x: 0, y: 0, width, height }, scale, (text) => outlineText(text, missing)));
  const message = `The PNG shows "?" for these letters: ${[...missing].join(" ")}. SVG keeps them.`;
  return { bytes, notices: missing.size > 0 ? [{ code: "missing-letters", message, count: missing.size }] : [] };
}
