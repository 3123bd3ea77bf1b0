// node bench/scale/many-fixes.mjs: 10 million fixes of 500 animals in lon/lat through import, steps and KDE ranges, each
// by the built command line. It fails past 2 GB or on a wrong result, and needs about 3 GB of temporary disk.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createRandom, mean } from "@spoor/core";
import { HEADER, measureCommand } from "./measure-command.mjs";

const [ANIMALS, FIXES, SD] = [500, 20_000, 1000];
const folder = mkdtempSync(join(tmpdir(), "spoor-many-fixes-"));
try {
  const [input, output] = ["collars.csv", "out.csv"].map((name) => join(folder, name));
  writeFileSync(input, "id,timestamp,longitude,latitude\n");
  const times = Array.from({ length: FIXES }, (_, i) => new Date(1.6e12 + i * 6e5).toISOString());
  for (let animal = 0; animal < ANIMALS; animal++) {
    const random = createRandom(1, animal);
    let [u, v] = [0, 0];
    const lines = times.map((time) => {
      [u, v] = [u, v].map((value) => 0.8 * value + 0.6 * SD * random.normal());
      return `a${animal},${time},${(10 + animal / 50 + u / 78_847).toFixed(6)},${(45 + v / 111_132).toFixed(6)}\n`;
    });
    appendFileSync(input, lines.join(""));
  }
  console.log(HEADER);
  measureCommand("10 million fixes: import into a CSV file", 2000, "import", input, "--out", output);
  measureCommand("10 million fixes: steps into a CSV file", 2000, "steps", input, "--out", output);
  const rows = JSON.parse(measureCommand("10 million fixes: KDE ranges", 2000, "homerange", input, "--json"));
  const ratio = mean(rows.map(({ area }) => area)) / (2 * Math.PI * Math.log(20) * SD ** 2 * (1 + FIXES ** (-1 / 3)));
  console.log(`\n${rows.length} ranges, whose mean area is ${ratio.toFixed(3)} of the closed form.`);
  if (rows.length !== ANIMALS || !(Math.abs(ratio - 1) < 0.01)) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
