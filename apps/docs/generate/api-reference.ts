import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { EXAMPLE_SETUP } from "./example-setup.js";
import { blocks, prose } from "./markdown.js";

const PACKAGES = fileURLToPath(new URL("../../../packages/", import.meta.url));

export const API_PACKAGES = readdirSync(PACKAGES);

const manifestOf = (name: string): { description: string; exports: object } =>
  JSON.parse(readFileSync(`${PACKAGES}${name}/package.json`, "utf8"));

const entriesOf = (name: string): { specifier: string; file: string }[] =>
  Object.keys(manifestOf(name).exports).map((path) => ({
    specifier: `@spoor/${name}${path.slice(1)}`,
    file: `${PACKAGES}${name}/src/${path.slice(2) || "index"}.ts`,
  }));

const code = (text: string): string => `\`\`\`ts\n${text}\n\`\`\``;

let program: ts.Program | undefined;

/** A declaration as its source has it, without the bodies of functions. */
function signature(node: ts.Declaration, checker: ts.TypeChecker): string {
  if (ts.isVariableDeclaration(node))
    return `const ${node.name.getText()}: ${node.type?.getText() ?? checker.typeToString(checker.getTypeAtLocation(node))}`;
  const body = ts.isFunctionDeclaration(node)
    ? node.body
    : ts.isClassDeclaration(node)
      ? node.members.find(ts.isConstructorDeclaration)?.body
      : undefined;
  const text = node.getSourceFile().text.slice(node.getStart(), body?.getStart() ?? node.getEnd());
  return (
    text
      .replace(/^export /, "")
      .replace(/readonly (?=\w+\??:)/g, "")
      .trim() + (ts.isClassDeclaration(node) ? "\n}" : "")
  );
}

function describeExport(symbol: ts.Symbol, checker: ts.TypeChecker): string {
  const isType = !(symbol.flags & ts.SymbolFlags.Value);
  const declarations = symbol.declarations ?? [];
  // The last declaration of an overloaded function is its implementation.
  const shown = declarations.length > 1 && !isType ? declarations.slice(0, -1) : declarations;
  const examples = symbol.getJsDocTags(checker).filter(({ name }) => name === "example");
  return blocks(
    `### ${symbol.name} {#${isType ? "type-" : ""}${symbol.name}}`,
    prose(ts.displayPartsToString(symbol.getDocumentationComment(checker))),
    code(shown.map((node) => signature(node, checker)).join("\n")),
    ...examples.flatMap(({ text }) => ["Example:", code(ts.displayPartsToString(text))]),
  );
}

/** The exports of each entry point of a package, from their doc comments: values first, then types. */
export function apiReference(name: string): string {
  program ??= ts.createProgram(
    API_PACKAGES.flatMap(entriesOf).map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [], strict: true },
  );
  const checker = program.getTypeChecker();
  const seen = new Set<ts.Symbol>();
  const sections = entriesOf(name).map(({ specifier, file }) => {
    const module = checker.getSymbolAtLocation(program?.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
    const all = checker
      .getExportsOfModule(module)
      .filter((symbol) => symbol.name !== "default")
      .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
      .sort((a, b) => a.name.localeCompare(b.name, "en"));
    const isValue = (symbol: ts.Symbol): boolean => (symbol.flags & ts.SymbolFlags.Value) !== 0;
    const own = all.filter((symbol) => !seen.has(symbol));
    for (const symbol of own) seen.add(symbol);
    return blocks(
      `## ${specifier}`,
      all.length === 0
        ? "Its default export is the plugin with this package's [analyses](../catalogue.md) and formats."
        : all
            .filter(isValue)
            .map((symbol) => `[${symbol.name}](#${symbol.name})`)
            .join(", "),
      ...[...own.filter(isValue), ...own.filter((symbol) => !isValue(symbol))].map((symbol) =>
        describeExport(symbol, checker),
      ),
    );
  });
  const setup = EXAMPLE_SETUP[name];
  return blocks(
    `${prose(manifestOf(name).description)}. The examples leave out their imports${setup ? ", and take this as given:" : "."}`,
    setup !== undefined && code(setup.join("\n")),
    ...sections,
  );
}
