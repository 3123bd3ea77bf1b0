import { run, setUp } from "./set-up.mjs";

setUp();
const maps = ["samples/forest.tif", "samples/elevation.tif"];
const title = ["--title", "Three simulated animals"];
run(process.execPath, [
  "bin/spoor.mjs",
  "report",
  "samples/collars.csv",
  "--covariates",
  ...maps,
  ...title,
  "--out",
  "out/sample",
]);
