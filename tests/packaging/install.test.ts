import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { manifestOf, packageNames, root, sample, scratchFolder, succeed } from "../workspace.js";

const folder = scratchFolder();
const MINUTES = 60_000;
// The settings that pnpm and npm leave for their scripts would point npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_(registry|nodedir|cafile|userconfig|(https_)?proxy)$)/i.test(name),
  ),
);
const tool = (name) => join(root, "node_modules/.bin", name);
const tarball = (name) => join(folder, `spoor-${name}-${manifestOf(name).version}.tgz`);

function install(name: string, specs: string[]): string {
  const cwd = join(folder, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "private": true, "type": "module" }');
  succeed("npm", ["install", "--no-audit", "--no-fund", ...specs], { cwd, env });
  return cwd;
}

function expectReport(cwd: string): void {
  const spoor = join(cwd, "node_modules/.bin/spoor");
  succeed(spoor, ["report", sample("collars.csv"), "--covariates", sample("forest.tif"), "--out", "report"], { cwd });
  expect(readFileSync(join(cwd, "report/report.html"), "utf8")).toContain("<svg");
  succeed(spoor, ["homerange", sample("collars.csv"), "--threads", "2", "--out", "ranges.geojson"], { cwd });
  succeed(spoor, ["homerange", sample("collars.csv"), "--out", "map.png"], { cwd });
  expect(readFileSync(join(cwd, "map.png")).subarray(1, 4).toString()).toBe("PNG");
}

/** A repository with the files of this checkout as they are now, committed or not. */
function copyRepository(name: string): string {
  const cwd = join(folder, name);
  for (const file of succeed("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: root,
  }).split("\0")) {
    if (!file || !existsSync(join(root, file))) continue;
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    copyFileSync(join(root, file), join(cwd, file));
  }
  const git = (...args) =>
    succeed("git", ["-c", "user.name=test", "-c", "user.email=test@example.org", ...args], { cwd });
  git("init", "--quiet", "--initial-branch=main");
  git("add", "--all");
  git("commit", "--quiet", "--no-verify", "--message=Copy");
  return cwd;
}

beforeAll(() => {
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  succeed("npx", ["--yes", packageManager, "--filter", "./packages/*", "pack", "--pack-destination", folder], {
    cwd: root,
    env,
  });
});

test.each(packageNames)(
  "the tarball of %s passes publint and the types check, and has a README and the licence",
  (name) => {
    succeed(tool("publint"), ["run", tarball(name), "--strict"]);
    succeed(tool("attw"), [tarball(name), "--profile", "esm-only", "--no-definitely-typed"]);
    expect(succeed("tar", ["-tzf", tarball(name)]).split("\n")).toEqual(
      expect.arrayContaining(["package/README.md", "package/LICENSE"]),
    );
  },
);

test(
  "the tarballs install with npm, and make a report",
  () => expectReport(install("all", packageNames.map(tarball))),
  10 * MINUTES,
);

test(
  "homerange installs with only what it needs, and its MCP bundles under 50 kB",
  async () => {
    const cwd = install("alone", ["core", "ctmm", "homerange"].map(tarball));
    expect(readdirSync(join(cwd, "node_modules/@spoor"))).toEqual(["core", "ctmm", "homerange"]);
    expect(readdirSync(join(cwd, "node_modules"))).not.toContain("geotiff");
    const program = `
    import { getNumbers, makeTrack } from "@spoor/core";
    import { mcp, rangeAreas } from "@spoor/homerange";
    console.log(getNumbers(rangeAreas(mcp(makeTrack({ x: [0, 4, 4, 0, 2], y: [0, 0, 5, 5, 2] }), { levels: [1] })), "area")[0]);`;
    writeFileSync(join(cwd, "mcp.js"), program);
    await build({
      entryPoints: [join(cwd, "mcp.js")],
      outfile: join(cwd, "bundle.js"),
      bundle: true,
      minify: true,
      format: "esm",
      platform: "browser",
      external: ["proj4"],
      logLevel: "error",
    });
    for (const file of ["mcp.js", "bundle.js"])
      expect(succeed(process.execPath, [file], { cwd, env: { ...env, NO_COLOR: "1", FORCE_COLOR: "0" } }).trim()).toBe(
        "20",
      );
    expect(gzipSync(readFileSync(join(cwd, "bundle.js"))).length).toBeLessThan(50_000);
  },
  10 * MINUTES,
);

test(
  "npm installs a working command from the git repository",
  () => expectReport(install("git", [`git+file://${copyRepository("repository")}`])),
  20 * MINUTES,
);

test("changeset version raises a package's version and writes its changelog", () => {
  const cwd = copyRepository("versions");
  writeFileSync(join(cwd, ".changeset/trial.md"), '---\n"@spoor/plot": major\n---\n\nA trial.\n');
  succeed(tool("changeset"), ["version"], { cwd });
  const { version } = JSON.parse(readFileSync(join(cwd, "packages/plot/package.json"), "utf8"));
  expect(version).toBe(`${Number.parseInt(manifestOf("plot").version, 10) + 1}.0.0`);
  expect(readFileSync(join(cwd, "packages/plot/CHANGELOG.md"), "utf8")).toContain("A trial.");
});
