import type { Figure } from "@spoor/core";
import { layOut, type RenderOptions } from "../figure/lay-out.js";
import type { Box, PathShape, Pixels, Shape, TextShape } from "../scene/shapes.js";
import { encodePng } from "./encode-png.js";
import { DASH, paint } from "./paint.js";

/** A panel with more vertices than this holds its lines as an image, which bounds the file's size. */
const MAX_VERTICES = 40_000;

/** Also replaces the characters that XML forbids. */
function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")
    .replace(/[&<>"']/g, (letter) => `&#${letter.charCodeAt(0)};`);
}

function attributes(values: Readonly<Record<string, string | number | false | undefined>>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => ` ${name}="${typeof value === "number" ? Number(value.toFixed(2)) : value}"`)
    .join("");
}

/** Relative moves in tenths of a pixel, counted in whole numbers so that no error builds up. */
function pathData(paths: PathShape["paths"]): string {
  let [data, x, y] = ["", 0, 0];
  for (const path of paths) {
    let isDot = true;
    for (let i = 0; i < path.length; i += 2) {
      const [u, v] = [Math.round(path[i] * 10), Math.round(path[i + 1] * 10)];
      if (i > 0 && u === x && v === y) continue;
      data += `${i === 0 ? "m" : " "}${(u - x) / 10} ${(v - y) / 10}`;
      [x, y, isDot] = [u, v, i === 0];
    }
    if (isDot && path.length > 0) data += "h0";
  }
  return data.replace(/ -/g, "-");
}

function pathElement({ paths, fill, stroke, width, opacity, dashed }: PathShape): string {
  if (paths.length === 0) return "";
  const style = { fill, stroke, "stroke-width": width, opacity, "stroke-dasharray": dashed && DASH.join(" ") };
  return `<path${attributes({ ...style, d: pathData(paths) })}/>`;
}

function textElement({ text, x, y, size, color, anchor, bold, upright, halo }: TextShape): string {
  const place = upright ? { transform: `translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(-90)` } : { x, y };
  const style = { "font-size": size, fill: color, "text-anchor": anchor, "font-weight": bold && "bold" };
  const outline = halo ? { stroke: halo, "stroke-width": 3, "paint-order": "stroke" } : {};
  return `<text${attributes({ ...place, ...style, ...outline })}>${escapeXml(text)}</text>`;
}

function imageElement(box: Box, pixels: Pixels, isCells: boolean): string {
  const bytes = encodePng(pixels);
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  const sharp = isCells ? { "image-rendering": "optimizeSpeed", style: "image-rendering:pixelated" } : {};
  return `<image${attributes({ ...box, preserveAspectRatio: "none", ...sharp, href: `data:image/png;base64,${btoa(binary)}` })}/>`;
}

/** Crowded shapes as an image, in fewer shades so that it compresses well. */
function flattened(box: Box, shapes: readonly Shape[]): string {
  const pixels = paint(shapes, box, 1.5, () => []);
  const { rgba } = pixels;
  for (let at = 0; at < rgba.length; at += 4) {
    rgba[at + 3] = Math.round(rgba[at + 3] / 17) * 17;
    for (let c = 0; c < 3; c++) rgba[at + c] = rgba[at + 3] === 0 ? 0 : Math.round(rgba[at + c] / 5) * 5;
  }
  return imageElement(box, pixels, false);
}

/** A nested svg clips without an id, so that many figures can share a page. */
function clipElement(box: Box, shapes: readonly Shape[]): string {
  const paths = shapes.filter((shape) => shape.type === "path");
  // An element costs about as many bytes as five vertices.
  const vertices = paths.reduce((sum, shape) => shape.paths.reduce((n, path) => n + path.length / 2, sum + 5), 0);
  const under = shapes.findIndex(({ type }) => type === "path");
  const content =
    vertices > MAX_VERTICES
      ? elements(shapes.slice(0, under)) +
        flattened(box, shapes.slice(under)) +
        elements(shapes.slice(under).filter(({ type }) => type === "text"))
      : elements(shapes);
  const viewBox = [box.x, box.y, box.width, box.height].map((value) => Number(value.toFixed(2))).join(" ");
  return `<svg${attributes({ ...box, viewBox, overflow: "hidden" })}>${content}</svg>`;
}

function elements(shapes: readonly Shape[]): string {
  const element = (shape: Shape): string => {
    if (shape.type === "path") return pathElement(shape);
    if (shape.type === "text") return textElement(shape);
    return shape.type === "image" ? imageElement(shape.box, shape.pixels, true) : clipElement(shape.box, shape.shapes);
  };
  return shapes.map(element).filter(Boolean).join("\n");
}

/**
 * A figure as SVG text, for a file or a page. It has no script, no style sheet and no link to anything outside.
 *
 * @example
 * const marks = [{ type: "line", x: [0, 1], y: [2, 3] }] as const;
 * const figure = makeFigure("Speed", [{ type: "chart", x: { label: "Day" }, y: { label: "Speed", unit: "m/s" }, marks }]);
 * renderSvg(figure).includes("Speed (m/s)"); // true
 */
export function renderSvg(figure: Figure, options: RenderOptions = {}): string {
  const { title, width, height, shapes } = layOut(figure, options);
  const root = attributes({
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "font-family": "Helvetica, Arial, 'Liberation Sans', sans-serif",
    fill: "none",
    "fill-rule": "evenodd",
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  });
  return `<svg${root}>\n<title>${escapeXml(title)}</title>\n${elements(shapes)}\n</svg>\n`;
}
