import { type Crs, createTransformer, type Position, type Transformer, WGS84 } from "@spoor/core";
import * as L from "leaflet";

/** What the map is drawn on: the globe in Web Mercator, or a plain plane for data with no CRS. */
export interface Plane {
  /** Equal for equal planes. */
  readonly name: string;
  readonly crs: Crs | null;
  readonly leaflet: L.CRS;
  /** From a system into the map's longitude and latitude, or x and y. */
  from(crs: Crs | null): Transformer;
  /** The way back. */
  into(crs: Crs | null): Transformer;
}

/** Longitudes are kept within 180° of `meridian`, so that data at the date line stay together. */
export function createPlane(isGlobe: boolean, meridian: number): Plane {
  const same: Transformer = (x, y) => [x, y];
  if (!isGlobe) return { name: "plain", crs: null, leaflet: L.CRS.Simple, from: () => same, into: () => same };
  const near = ([x, y]: Position, centre: number): Position => [x - 360 * Math.round((x - centre) / 360), y];
  return {
    name: `globe around ${meridian}`,
    crs: WGS84,
    leaflet: L.CRS.EPSG3857,
    from(crs) {
      const move = createTransformer(crs ?? WGS84, WGS84);
      return (x, y) => near(move(x, y), meridian);
    },
    into(crs) {
      const move = createTransformer(WGS84, crs ?? WGS84);
      return (x, y) => move(...near([x, y], 0));
    },
  };
}
