#!/usr/bin/env node
// The `spoor` of a checkout, and of the repository when npm installs it from git (see scripts/prepare.mjs).
import { existsSync } from "node:fs";

const builds = ["../packages/cli/dist/bin.js", "../standalone/node_modules/@spoor/cli/dist/bin.js"];
const built = builds.map((path) => new URL(path, import.meta.url)).find(existsSync);
if (built) await import(built.href);
else {
  console.error('error: Spoor is not built. Run "npm run demo" in its folder.');
  process.exitCode = 2;
}
