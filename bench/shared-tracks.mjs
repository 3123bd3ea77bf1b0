import { readFileSync } from "node:fs";
import { createRandom, getNumbers, makeTrack } from "@spoor/core";
import { readTrack } from "@spoor/io/node";
import { sharedPath } from "./workload.mjs";

/** One animal of ../shared. At a larger scale its track is repeated in time, each copy moved by a few metres of noise. */
async function animalTrack(file, crs, animal, scale) {
  const track = await readTrack(sharedPath(`data/tracks/${file}`), { crs, animal });
  if (scale === 1) return track;
  const random = createRandom(1);
  const [t, x, y] = ["t", "x", "y"].map((name) => getNumbers(track, name));
  const repeat = (value) =>
    Float64Array.from({ length: scale * t.length }, (_, k) => value(k % t.length, Math.floor(k / t.length)));
  const lap = t.at(-1) - t[0] + 864e5;
  const noisy = (values) => repeat((i) => values[i] + 5 * random.normal());
  return makeTrack({ t: repeat((i, copy) => t[i] + copy * lap), x: noisy(x), y: noisy(y) }, { crs: track.crs });
}

export const cilla = ({ scale }) => animalTrack("buffalo.csv", 32736, "Cilla", scale);
export const rickyT = ({ scale }) => animalTrack("fisher.csv", 5070, "Ricky T", scale);

/** The value of a case of ../shared/reference. */
export const referenceValue = (file, id) =>
  JSON.parse(readFileSync(sharedPath(`reference/${file}.json`), "utf8")).cases[id].value;
