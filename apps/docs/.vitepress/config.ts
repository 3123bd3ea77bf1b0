import { defineConfig } from "vitepress";
import { API_PACKAGES } from "../generate/api-reference.js";
import { generatedParts } from "../generate/generated-parts.js";
import { loadRegistry } from "../workbench/engine/load-registry.js";

const pages = (folder: string, titles: Record<string, string>) =>
  Object.entries(titles).map(([page, text]) => ({ text, link: `/${folder}/${page}` }));

const registry = await loadRegistry();

export default defineConfig({
  title: "Spoor",
  description: "Movement ecology from collar file to home range, habitat selection and simulation",
  lang: "en-GB",
  outDir: "dist",
  srcExclude: ["README.md", "dist/**"],
  head: [["link", { rel: "icon", href: "/logo.svg" }]],
  markdown: { config: (markdown) => generatedParts(markdown, registry) },
  vite: { worker: { format: "es" }, build: { target: "es2022", assetsInlineLimit: 0, chunkSizeWarningLimit: 2000 } },
  themeConfig: {
    logo: "/logo.svg",
    search: { provider: "local" },
    nav: [
      { text: "Workbench", link: "/workbench" },
      { text: "Guide", link: "/guide/getting-started", activeMatch: "/guide/" },
      { text: "Reference", link: "/reference/catalogue", activeMatch: "/reference/" },
    ],
    sidebar: [
      {
        text: "Start",
        items: pages("guide", {
          "getting-started": "Getting started",
          workbench: "Using the workbench",
          "coming-from-r": "Coming from R",
        }),
      },
      {
        text: "Guides",
        items: pages("guide", {
          import: "Importing",
          cleaning: "Cleaning",
          "home-ranges": "Home ranges",
          selection: "Habitat selection",
          simulation: "Simulation",
          segmentation: "Segmentation",
          hotspots: "Hotspots",
          rasters: "Rasters",
          plots: "Plots",
          studies: "Whole studies",
          plugins: "Writing a plugin",
        }),
      },
      {
        text: "Reference",
        items: pages("reference", {
          catalogue: "Catalogue of analyses",
          "command-line": "Command line",
          formats: "Formats and limits",
          performance: "Performance",
        }),
      },
      {
        text: "API",
        collapsed: true,
        items: pages("reference/api", Object.fromEntries(API_PACKAGES.map((name) => [name, `@spoor/${name}`]))),
      },
    ],
  },
});
