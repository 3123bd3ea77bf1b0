import { preset } from "../../scripts/tsup-preset.mjs";

export default preset(["index", "plugin", "crs/parse-crs", "geometry/overlay", "geometry/geodesic"]);
