import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../../../tests/workspace.js";
import { codeBlocks, userFolder } from "./pages.js";
import { compile, runProgram } from "./typescript.js";

const scratch = scratchFolder();
const samples = codeBlocks("(?:ts|typescript)").map((block, k) => ({ ...block, folder: join(scratch, `${k}`) }));
let errorsOf: ReturnType<typeof compile>;

beforeAll(() => {
  for (const { folder, code } of samples) writeFileSync(join(userFolder(folder), "sample.mts"), code);
  errorsOf = compile(samples.map(({ folder }) => join(folder, "sample.mts")));
});

test.each(samples)("the sample in $page at line $line compiles and runs", ({ folder, code }) => {
  expect(errorsOf(join(folder, "sample.mts"))).toEqual([]);
  runProgram(code, folder);
});
