import { spawnSync } from "node:child_process";
import { describe, test } from "vitest";

/** A suite that needs something outside the repository. Without it the suite skips visibly, or fails when CI is set. */
export function describeNeeding(need: string, isPresent: boolean, name: string, suite: () => void): void {
  if (isPresent) describe(name, suite);
  else if (!process.env.CI) test.skip(`${name} (needs ${need})`, () => {});
  else {
    test(name, () => {
      throw new Error(`CI is set and ${need} is missing.`);
    });
  }
}

/** A suite that runs a program on the PATH, such as gdalinfo. */
export function describeWithTool(tool: string, name: string, suite: () => void): void {
  describeNeeding(tool, spawnSync("which", [tool]).status === 0, name, suite);
}
