export { describeWithTool } from "./external-tools.js";
export { expectClose, referenceCase } from "./reference.js";
export { describeShared, sharedFixes, sharedPath, sharedRows } from "./shared-data.js";
