import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { root, succeed } from "../../../tests/workspace.js";

const OPTIONS = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, skipLibCheck: true };

/** Type-checks files together against the packages' published types. The function gives one file's errors. */
export function compile(files: readonly string[]): (file: string) => string[] {
  const program = ts.createProgram(files, {
    ...OPTIONS,
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
  });
  return (file) =>
    [
      ...program.getSyntacticDiagnostics(program.getSourceFile(file)),
      ...program.getSemanticDiagnostics(program.getSourceFile(file)),
    ].map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

/** Runs TypeScript in a process of its own. */
export function runProgram(code: string, cwd: string): string {
  const { outputText } = ts.transpileModule(code, { compilerOptions: { ...OPTIONS, module: ts.ModuleKind.ES2022 } });
  writeFileSync(join(cwd, "program.mjs"), outputText);
  return succeed(process.execPath, ["program.mjs"], { cwd });
}
