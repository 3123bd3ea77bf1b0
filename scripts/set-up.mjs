import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** Runs a program in the repository's root, and ends this process if it fails. */
export function run(program, args, options = {}) {
  const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1", ...options.env };
  // On Windows npm and npx are batch files, which need a shell.
  const shell = process.platform === "win32" && program !== process.execPath;
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: "inherit", shell, ...options, env });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the pinned pnpm, which npm fetches if it has to. */
export function pnpm(args, options) {
  run("npx", ["--yes", packageManager, ...args], options);
}

/** Installs the workspace, and builds the packages that `filter` selects. Both are quick when nothing has changed. */
export function setUp(filter = "./packages/*") {
  pnpm(["install", "--frozen-lockfile", "--config.confirmModulesPurge=false"]);
  pnpm(["exec", "turbo", "run", "build", `--filter=${filter}`, "--output-logs=errors-only", "--concurrency=2"]);
}
