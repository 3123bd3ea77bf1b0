import type { Figure } from "@spoor/core";
import type { Writer } from "@spoor/core/plugin";
import type { PngOptions } from "./render-png.js";

export const figureWriters: readonly Writer[] = [
  {
    id: "svg",
    title: "SVG",
    extensions: [".svg"],
    kinds: ["figure"],
    async write(figure, sink, options) {
      const { renderSvg } = await import("./render-svg.js");
      await sink.write(new TextEncoder().encode(renderSvg(figure as Figure, options as PngOptions)));
      return [];
    },
  },
  {
    id: "png",
    title: "PNG",
    extensions: [".png"],
    kinds: ["figure"],
    async write(figure, sink, options) {
      const { renderPng } = await import("./render-png.js");
      const { bytes, notices } = await renderPng(figure as Figure, options as PngOptions);
      await sink.write(bytes);
      return notices;
    },
  },
];
