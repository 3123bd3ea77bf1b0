import { type Crs, type Features, geometryExtent, sameCrs, transformFeatures } from "@spoor/core";

/** The rectangle around a shape in another CRS, as a parameter named `extent` takes it. */
export function extentText(shape: Features, crs: Crs | null | undefined): string {
  const moved = crs && shape.crs && !sameCrs(crs, shape.crs) ? transformFeatures(shape, crs) : shape;
  const { xmin, xmax, ymin, ymax } = geometryExtent(moved.features.map(({ geometry }) => geometry));
  return [xmin, xmax, ymin, ymax].map((edge) => Number(edge.toPrecision(9))).join(",");
}
