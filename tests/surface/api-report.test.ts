import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { manifestOf, packageNames, root } from "../workspace.js";

const entries = packageNames.flatMap((name) =>
  Object.entries(manifestOf(name).exports).map(([path, { types }]) => ({
    name,
    specifier: `@spoor/${name}${path.slice(1)}`,
    file: join(root, "packages", name, types),
  })),
);
const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = ({ file }) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
const isOwn = (symbol, name) => symbol.declarations?.[0].getSourceFile().fileName.includes(`/packages/${name}/dist/`);

/** A package's exports, then the types that they use and that it does not export: those are part of the promise too. */
function report(name: string): string {
  const lines = [];
  const seen = new Set();
  const used = new Set();
  const gather = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const target = symbol && resolved(symbol);
    const isTopLevel = target?.declarations?.some(
      (declaration) => ts.isSourceFile(declaration.parent ?? declaration) || ts.isVariableDeclaration(declaration),
    );
    if (isTopLevel && isOwn(target, name)) used.add(target);
    ts.forEachChild(node, gather);
  };
  const print = (symbol, label) => {
    if (seen.has(symbol) || !isOwn(symbol, name)) lines.push(`// also ${label}`);
    else {
      for (const node of symbol.declarations) {
        lines.push(
          printer
            .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
            .replace(/^(export )?(declare )?/, ts.isVariableDeclaration(node) ? "const " : ""),
        );
        gather(node);
      }
    }
    seen.add(symbol);
  };
  for (const entry of entries.filter((candidate) => candidate.name === name)) {
    lines.push("", `// ${entry.specifier}`);
    for (const symbol of exportsOf(entry)) print(resolved(symbol), symbol.name);
  }
  lines.push("", "// Used above, and not exported");
  for (const symbol of used) if (!seen.has(symbol)) print(symbol, symbol.name);
  return `${lines.join("\n").trim()}\n`;
}

test.each(packageNames)("the API of %s is the one in its report", async (name) => {
  await expect(report(name)).toMatchFileSnapshot(join(root, "packages", name, "api-report.txt"));
});

test("every export has a doc comment", () => {
  const bare = entries.flatMap((entry) =>
    exportsOf(entry)
      .filter((symbol) => symbol.name !== "default" && resolved(symbol).getDocumentationComment(checker).length === 0)
      .map((symbol) => `${entry.specifier}#${symbol.name}`),
  );
  expect(bare).toEqual([]);
});

test("no name means two things", () => {
  const meanings = new Map();
  for (const symbol of entries.flatMap(exportsOf))
    meanings.set(symbol.name, new Set([...(meanings.get(symbol.name) ?? []), resolved(symbol)]));
  expect(
    [...meanings].filter(([name, symbols]) => name !== "default" && symbols.size > 1).map(([name]) => name),
  ).toEqual([]);
});
