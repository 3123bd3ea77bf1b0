import { join } from "node:path";
import { expect, test } from "vitest";
import { rowsOf, scratchFolder, spoor } from "../../../tests/workspace.js";
import { userFolder } from "./pages.js";

const cwd = userFolder(join(scratchFolder(), "user"));
const withPlugin = (...args: string[]): string => spoor(["--plugin", "spoor-revisits", ...args], { cwd });

test("the example plugin is listed, has help, and runs the same on two threads", () => {
  expect(rowsOf(withPlugin("list"))).toContainEqual({
    id: "revisits",
    package: "spoor-revisits",
    title: "Revisits to a place",
  });
  expect(withPlugin("revisits", "--help")).toMatch(/--min-away <duration>\s+The least absence/);
  const csv = withPlugin("revisits", "collars.csv", "--threads", "1");
  expect(rowsOf(csv).some(({ revisits }) => Number(revisits) > 0)).toBe(true);
  expect(withPlugin("revisits", "collars.csv", "--threads", "2")).toBe(csv);
});
