import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { packageNames, root } from "../../../tests/workspace.js";

const markdownIn = (folder: string): string[] =>
  readdirSync(join(root, folder)).flatMap((name) =>
    name.endsWith(".md") && name !== "README.md" ? join(folder, name) : [],
  );

/** The site's pages, from the repository's root. */
export const sitePages = ["", "guide", "reference", "reference/api"].flatMap((folder) =>
  markdownIn(join("apps/docs", folder)),
);

const readmes = ["", ...packageNames.map((name) => `packages/${name}`)].map((folder) => join(folder, "README.md"));

/** The fenced blocks of a language in the manual and the READMEs. */
export function codeBlocks(language: string): { page: string; line: number; code: string }[] {
  return [...sitePages, ...readmes.filter((page) => existsSync(join(root, page)))].flatMap((page) => {
    const text = readFileSync(join(root, page), "utf8");
    const blocks = [...text.matchAll(new RegExp(`^\`\`\`${language}\\b.*\\n([^]*?)^\`\`\``, "gm"))];
    return blocks.map((match) => ({ page, line: text.slice(0, match.index).split("\n").length, code: match[1] }));
  });
}

/** A folder like a user's: it holds the samples, and has Spoor and the example plugin installed. */
export function userFolder(path: string): string {
  cpSync(join(root, "samples"), path, { recursive: true });
  mkdirSync(join(path, "node_modules"));
  symlinkSync(join(root, "packages"), join(path, "node_modules/@spoor"), "junction");
  symlinkSync(join(root, "examples/revisits"), join(path, "node_modules/spoor-revisits"), "junction");
  return path;
}
