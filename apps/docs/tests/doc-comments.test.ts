import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { manifestOf, packageNames, root, scratchFolder } from "../../../tests/workspace.js";
import { EXAMPLE_SETUP } from "../generate/example-setup.js";
import { userFolder } from "./pages.js";
import { compile, runProgram } from "./typescript.js";

const folder = userFolder(join(scratchFolder(), "user"));
const examples = packageNames.flatMap((name) =>
  readdirSync(join(root, "packages", name, "src"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts"))
    .flatMap((path) =>
      [
        ...readFileSync(join(root, "packages", name, "src", path), "utf8").matchAll(/@example\n([\s\S]*?)\n *\*\//g),
      ].map(([, text]) => ({ name, path, code: text.replace(/^ *\* ?/gm, "") })),
    ),
);

const homes = new Map<string, string>();
for (const name of packageNames) {
  for (const path of Object.keys(manifestOf(name).exports).filter((entry) => entry !== "./plugin")) {
    const specifier = `@spoor/${name}${path.slice(1)}`;
    const module = await import(join(root, "packages", name, "src", `${path.slice(2) || "index"}.ts`));
    for (const exported of Object.keys(module)) homes.set(exported, specifier);
  }
}

/** The imports that an example leaves out: of the public names that it uses and does not declare. */
function importsOf(code: string): string[] {
  const declared = new Set([...code.matchAll(/(?:const|let) (\w+)/g)].map(([, name]) => name));
  const used = [...new Set(code.match(/\w+/g))].filter((name) => homes.has(name) && !declared.has(name));
  return used.map((name) => `import { ${name} } from "${homes.get(name)}";`);
}

/** A line such as `f(x); // 2` becomes a check, if its comment is a whole number, a string, a flag or []. */
const withChecks = (code: string): string =>
  code.replace(/^(?!const |let )(\w.*); \/\/ (-?\d+|"[^"]*"|true|false|\[\])$/gm, "check($1, $2);");

const setupOf = (name: string): string => EXAMPLE_SETUP[name]?.join("\n") ?? "";
const fileOf = (k: number): string => join(folder, `example-${k}.mts`);
let errorsOf: ReturnType<typeof compile>;

beforeAll(() => {
  for (const [k, { name, code }] of examples.entries()) {
    const whole = `${setupOf(name)}\n{\n${code}\n}`;
    writeFileSync(fileOf(k), [...importsOf(whole), whole, "export {};"].join("\n"));
  }
  const compiled = compile([...examples.keys()].map(fileOf));
  // An example may leave out the types of its own function's parameters.
  errorsOf = (file) => compiled(file).filter((error) => !/^Parameter .* implicitly/.test(error));
});

test.each(packageNames.filter((name) => examples.some((example) => example.name === name)))(
  "the examples in the doc comments of %s compile, run and give what they say",
  (name) => {
    const own = [...examples.entries()].filter(([, example]) => example.name === name);
    expect.soft(own.flatMap(([k, { path }]) => errorsOf(fileOf(k)).map((error) => `${path}: ${error}`))).toEqual([]);
    const program = [
      'import { deepStrictEqual } from "node:assert";',
      ...new Set([setupOf(name), ...own.map(([, { code }]) => code)].flatMap(importsOf)),
      setupOf(name),
      'const check = (value, said) => deepStrictEqual(typeof value === "number" ? Number(value.toFixed(6)) + 0 : value, said);',
      ...own.map(
        ([, { path, code }]) =>
          `try {\n${withChecks(code)}\n} catch (error) { console.log(${JSON.stringify(path)}, error.message); }`,
      ),
    ];
    expect(runProgram(program.join("\n"), folder)).toBe("");
  },
);
