export const OVERLAY_METHODS = ["intersection", "union", "xor", "identity", "difference", "clip", "cover"] as const;
