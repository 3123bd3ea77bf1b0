import { preset } from "../../scripts/tsup-preset.mjs";

export default preset(["index", "plugin", "conformance", "crs/parse-crs", "geometry/overlay", "geometry/geodesic"]);
