// npm runs this when it installs the repository from git. npm cannot follow the workspace's links, so the packages are
// built, packed and installed into standalone/, which the package then carries.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pnpm, root, run, setUp } from "./set-up.mjs";

if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  // `npm install --global` would otherwise pass its mode on to the installs below.
  for (const name of Object.keys(process.env))
    if (/^npm_config_(global|prefix|location|local_prefix)$/i.test(name)) delete process.env[name];
  const folder = join(root, "standalone");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  setUp();
  pnpm(["--filter", "./packages/*", "pack", "--pack-destination", folder], { stdio: ["ignore", "ignore", "inherit"] });
  const tarballs = readdirSync(folder).map((name) => `./${name}`);
  writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
  run("npm", ["install", "--no-save", "--no-audit", "--no-fund", ...tarballs], { cwd: folder });
  for (const tarball of tarballs) rmSync(join(folder, tarball));
}
