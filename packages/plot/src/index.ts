export type { ColorKey } from "./color/keys.js";
export type { LayerColors } from "./color/layer-colors.js";
export { mapColors } from "./color/layer-colors.js";
export type { RenderOptions } from "./figure/lay-out.js";
export type { PngOptions } from "./output/render-png.js";
export { renderPng } from "./output/render-png.js";
export { renderSvg } from "./output/render-svg.js";
