export { openFile } from "./node/open-file.js";
export {
  openRaster,
  openRasterSeries,
  readFeatures,
  readModel,
  readRaster,
  readTable,
  readTrack,
} from "./node/read-files.js";
export { save } from "./node/save.js";
export { writeAtomically } from "./node/write-atomically.js";
