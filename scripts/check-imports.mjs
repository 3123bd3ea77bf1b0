// Checks that packages import only what the architecture allows (see CONTRIBUTING.md).
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";

const allowed = {
  core: [],
  raster: ["core"],
  track: ["core", "raster"],
  ctmm: ["core"],
  homerange: ["core", "ctmm"],
  ssf: ["core", "raster", "track", "homerange"],
  sim: ["core", "raster", "track", "ctmm", "ssf"],
  io: ["core"],
  plot: ["core"],
  cli: ["core", "raster", "track", "ctmm", "homerange", "ssf", "sim", "io", "plot"],
};

const isNodeOnly = (name, file) => name === "cli" || (name === "io" && /^node(\.ts$|\/)/.test(file));

function problemWith(name, manifest, file, specifier) {
  if (specifier.startsWith(".")) {
    const target = relative(".", join(dirname(file), specifier)).replace(/\.js$/, ".ts");
    if (target.startsWith("..") && !target.endsWith("package.json")) return "leaves the package's src";
    return isNodeOnly(name, target) && !isNodeOnly(name, file) ? "is Node-only code" : null;
  }
  if (specifier.startsWith("node:")) return isNodeOnly(name, file) ? null : "is for cli and io/node alone";
  const [first, second] = specifier.split("/");
  const dependency = first.startsWith("@") ? `${first}/${second}` : first;
  if (dependency === manifest.name) return "is the package itself: use a relative path";
  if (first === "@spoor" && !allowed[name].includes(second)) return "points the wrong way";
  return manifest.dependencies?.[dependency] ? null : "is not among the package's dependencies";
}

const root = resolve(process.argv[2] ?? "packages");
const problems = [];
for (const name of readdirSync(root)) {
  if (!allowed[name]) {
    problems.push(`${name}: add the package to the table in scripts/check-imports.mjs`);
    continue;
  }
  const manifest = JSON.parse(readFileSync(join(root, name, "package.json"), "utf8"));
  for (const path of readdirSync(join(root, name, "src"), { recursive: true })) {
    if (!path.endsWith(".ts") || /\.(test|fixture)\.ts$/.test(path)) continue;
    const file = path.split(sep).join("/");
    const source = readFileSync(join(root, name, "src", path), "utf8");
    for (const { fileName } of ts.preProcessFile(source, true, true).importedFiles) {
      const problem = problemWith(name, manifest, file, fileName);
      if (problem) problems.push(`${name}/src/${file}: "${fileName}" ${problem}`);
    }
  }
}
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
