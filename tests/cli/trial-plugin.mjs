// A plugin that fails or hangs for an animal while a file of that name exists, to try out threads, recipes and Slurm.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export default {
  name: "trial",
  version: "1.0.0",
  apiVersion: 1,
  analyses: [
    {
      id: "trial",
      title: "Pass a track on",
      summary: "Returns its input.",
      inputs: { track: { type: "track", description: "Fixes." } },
      parameters: { folder: { type: "text", required: true, description: "Where the marker files are." } },
      outputs: { track: { type: "track", description: "The same fixes." } },
      split: { by: "animal" },
      run({ track }, { folder }) {
        const { codes, levels } = track.columns.get("id");
        const marker = (what) => join(folder, `${what}-${levels[codes[0]]}`);
        if (existsSync(marker("fail"))) throw new Error("The collar fell off.");
        if (existsSync(marker("hang"))) writeFileSync(marker("pid"), String(process.pid));
        while (existsSync(marker("hang"))) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
        return { track };
      },
    },
  ],
};
