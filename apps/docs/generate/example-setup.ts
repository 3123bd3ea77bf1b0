const TRACK = 'const track = await readTrack("collars.csv", { animal: "Ada" });';
const FOREST = 'const forest = await readRaster("forest.tif");';

/** What the examples in a package's doc comments take as given. The API pages show it, and the tests run it. */
export const EXAMPLE_SETUP: Readonly<Record<string, readonly string[] | undefined>> = {
  ctmm: [TRACK],
  homerange: [TRACK],
  ssf: [
    TRACK,
    'const maps = [await readRaster("forest.tif"), await readRaster("elevation.tif")];',
    'const observed = steps(resample(track, { rate: "2h", tolerance: "10m" }));',
    "const choices = extractCovariates(randomSteps(observed, { controls: 10 }), maps);",
    'const table = withColumns(choices, { cover: getNumbers(choices, "forest") });',
    'const model = fitSsf(choices, "elevation + sl + log(sl)");',
  ],
  sim: [
    TRACK,
    FOREST,
    'const model = makeSsfModel({ forest: 1 }, { sl: { name: "gamma", shape: 2, scale: 100 }, rate: "2h" });',
  ],
};
