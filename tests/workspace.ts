import { type SpawnSyncOptions, spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const packageNames = readdirSync(join(root, "packages"));
export const manifestOf = (name: string) =>
  JSON.parse(readFileSync(join(root, "packages", name, "package.json"), "utf8"));
export const sample = (name: string): string => join(root, "samples", name);

/** The built command. The tests in this folder run after `pnpm build`, as `npm test` sees to. */
export const bin = join(root, "packages/cli/dist/bin.js");

/** A folder outside the checkout, which goes when the file's tests end. Call it at the top of a test file. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "spoor-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function execute(program: string, args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, { maxBuffer: 2 ** 28, ...options, encoding: "utf8" });
  return { status, stdout: String(stdout), stderr: String(stderr) };
}

/** Runs a program that must succeed, and gives its standard output. */
export function succeed(program: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { status, stdout, stderr } = execute(program, args, options);
  expect(status, `${program} ${args.join(" ")}\n${stdout.slice(-3000)}\n${stderr.slice(-3000)}`).toBe(0);
  return stdout;
}

export const trySpoor = (args: string[], options?: SpawnSyncOptions) =>
  execute(process.execPath, [bin, ...args], options);
export const spoor = (args: string[], options?: SpawnSyncOptions) => succeed(process.execPath, [bin, ...args], options);
export const startSpoor = (args: string[], options = {}) => spawn(process.execPath, [bin, ...args], options);

/** The rows of CSV text that has no commas inside its cells before the last column. */
export function rowsOf(csv: string): Record<string, string>[] {
  const [header, ...rows] = csv
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));
}
