import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { SpoorError, toSource } from "@spoor/core";
import { expect, test } from "vitest";
import { failure, scratch, surface } from "../files.fixture.js";
import { readTrack, save } from "../node.js";

const { at } = scratch();

test("a write that fails leaves the earlier files, and nothing else", async () => {
  await save(surface(Uint8Array), at("failed/a.grd"));
  const before = readFileSync(at("failed/a.gri"));
  const broken = {
    ...toSource(surface(Float32Array)),
    read: () => Promise.reject(new SpoorError("test", "No.", "None.")),
  };
  expect((await failure(save(broken, at("failed/a.grd")))).code).toBe("test");
  expect([readdirSync(at("failed")), readFileSync(at("failed/a.gri"))]).toEqual([["a.grd", "a.gri"], before]);
});

test("a process that is killed while it writes leaves the earlier file whole", async () => {
  writeFileSync(at("out.csv"), "earlier");
  const script = `import { writeAtomically } from ${JSON.stringify(new URL("./write-atomically.ts", import.meta.url).href)};
    await writeAtomically(process.argv[1], async (sink) => {
      await sink.write(new Uint8Array(1e6));
      console.log("half way");
      await new Promise((resolve) => setTimeout(resolve, 60_000));
    });`;
  const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script, at("out.csv")], {
    cwd: fileURLToPath(new URL("../../../..", import.meta.url)),
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(child, "exit");
  await Promise.race([once(child.stdout, "data"), ended]);
  child.kill("SIGKILL");
  expect([(await ended)[1], readFileSync(at("out.csv"), "utf8")]).toEqual(["SIGKILL", "earlier"]);
});

test("names a missing file and a folder", async () => {
  expect([(await failure(readTrack(at("none.csv")))).code, (await failure(readTrack(at(".")))).code]).toEqual([
    "missing-file",
    "not-a-file",
  ]);
});
