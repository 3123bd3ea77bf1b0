export type { ColorKey } from "./color/keys.js";
export type { LayerColors } from "./color/layer-colors.js";
export { mapColors } from "./color/layer-colors.js";
export type { RenderOptions } from "./figure/lay-out.js";
export type { PngOptions } from "./output/render-png.js";
export { renderPng } from "./output/render-png.js";
export { renderSvg } from "./output/render-svg.js";
export {
  rasterBarsFigure,
  rasterBoxesFigure,
  rasterDensityFigure,
  rasterHistogramFigure,
  rasterPairsFigure,
} from "./raster/raster-charts.js";
export type { RasterContoursFigureOptions } from "./raster/raster-contours-figure.js";
export { rasterContoursFigure } from "./raster/raster-contours-figure.js";
export type { RasterFigureOptions, RasterRgbFigureOptions, RasterSurfaceFigureOptions } from "./raster/raster-maps.js";
export { rasterFigure, rasterRgbFigure, rasterSurfaceFigure } from "./raster/raster-maps.js";
export type { RasterPlotOptions } from "./raster/thin-raster.js";
