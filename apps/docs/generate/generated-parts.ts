import type { Registry } from "@spoor/core/plugin";
import type { MarkdownRenderer } from "vitepress";
import { apiReference } from "./api-reference.js";
import { catalogue } from "./catalogue.js";
import { comingFromR } from "./coming-from-r.js";

/** Fills in each line such as `<!-- generated: api core -->` before a page is parsed, so the search finds its text. */
export function generatedParts(markdown: MarkdownRenderer, registry: Registry): void {
  const parts: Record<string, (argument: string) => string> = {
    api: apiReference,
    catalogue: () => catalogue(registry),
    "coming-from-r": comingFromR,
  };
  markdown.core.ruler.before("normalize", "generated-parts", (state) => {
    state.src = state.src.replace(/^<!-- generated: (\S+) (?:(\S+) )?-->$/gm, (_, part, argument) =>
      parts[part](argument),
    );
  });
}
