export type { ColorKey } from "./color/keys.js";
export type { LayerColors } from "./color/layer-colors.js";
export { mapColors } from "./color/layer-colors.js";
export type { RenderOptions } from "./figure/lay-out.js";
export type { PngOptions } from "./output/render-png.js";
export { renderPng } from "./output/render-png.js";
export { renderSvg } from "./output/render-svg.js";
export type { RasterContourPlotOptions } from "./raster/plot-raster-contours.js";
export { plotRasterContours } from "./raster/plot-raster-contours.js";
export {
  plotRasterBars,
  plotRasterBoxes,
  plotRasterDensity,
  plotRasterHistogram,
  plotRasterPairs,
} from "./raster/raster-charts.js";
export type { RasterMapOptions, RasterRgbOptions, RasterSurfaceOptions } from "./raster/raster-maps.js";
export { plotRaster, plotRasterRgb, plotRasterSurface } from "./raster/raster-maps.js";
export type { RasterPlotOptions } from "./raster/thin-raster.js";
