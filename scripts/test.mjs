// Sets up, runs every test, and fails for any case of ../shared/reference that no test used.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pnpm, root, setUp } from "./set-up.mjs";

setUp("*");
const folder = mkdtempSync(join(tmpdir(), "spoor-test-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const [log, results] = [join(folder, "cases"), join(folder, "results.json")];
writeFileSync(log, "");
const filters = process.argv.slice(2);
pnpm(["exec", "vitest", "run", "--reporter=default", "--reporter=json", `--outputFile.json=${results}`, ...filters], {
  env: { SPOOR_REFERENCE_LOG: log },
});

const references = join(root, "../shared/reference");
const used = new Set(readFileSync(log, "utf8").split("\n"));
const unused = (filters.length === 0 && existsSync(references) ? readdirSync(references) : [])
  .filter((file) => file.endsWith(".json"))
  .flatMap((file) =>
    Object.keys(JSON.parse(readFileSync(join(references, file), "utf8")).cases).map(
      (id) => `${file.slice(0, -5)}/${id}`,
    ),
  )
  .filter((name) => !used.has(name));
for (const name of unused) console.error(`No test uses the reference case ${name}.`);
const { numPassedTests, numFailedTests, numPendingTests } = JSON.parse(readFileSync(results, "utf8"));
console.log(`${numPassedTests} passed, ${numFailedTests + unused.length} failed, ${numPendingTests} skipped`);
process.exitCode = unused.length > 0 ? 1 : 0;
