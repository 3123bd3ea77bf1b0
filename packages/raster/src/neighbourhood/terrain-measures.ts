export const TERRAIN_MEASURES = ["slope", "aspect", "tpi", "tri", "roughness", "flowdir", "hillshade"] as const;
