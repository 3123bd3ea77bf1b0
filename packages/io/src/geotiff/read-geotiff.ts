import { type ByteSource, checkNumber, type FormatOptions, type Notice, type RasterSource } from "@spoor/core";
import { companion } from "../bytes/bytes-source.js";
import { unsupported } from "../bytes/file-errors.js";

import { chooseCrs, readPrj } from "../crs/choose-crs.js";
import { categoriesOf, readSidecar } from "../raster/gdal-sidecar.js";
import { rotated, type StoredBand, type StoredRaster, storedSource } from "../raster/stored-raster.js";
import { readText } from "../text/encodings.js";
import { readBands } from "./band-metadata.js";
import { type Directory, readDirectories, tagText } from "./directory.js";
import { crsOfKeys, readGeoKeys } from "./geo-keys.js";
import { type Image, openImage } from "./read-blocks.js";

/** The six terms of GDAL's geotransform, from the tags or from a world file. */
async function transformOf(
  source: ByteSource,
  image: Directory,
  isPoint: boolean,
): Promise<readonly number[] | undefined> {
  const { transformation: m, pixelScale: scale, tiePoints: tie } = image;
  const centred = ([x, a, b, y, c, d]: readonly number[]): number[] => [x - (a + b) / 2, a, b, y - (c + d) / 2, c, d];
  if (tie && !scale && !m)
    throw unsupported(
      source.name,
      "is placed by control points",
      `Rectify it first: gdalwarp "${source.name}" out.tif`,
    );
  const terms =
    tie && scale
      ? [tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * scale[1], 0, -scale[1]]
      : m && [m[3], m[0], m[1], m[7], m[4], m[5]];
  if (terms) return isPoint ? centred(terms) : terms;
  const world = await companion(source, ".tfw");
  if (!world) return undefined;
  const [a, c, b, d, x, y] = (await readText(world))
    .trim()
    .split(/\s+/)
    .map((term) => Number(term.replace(",", ".")));
  return centred([x, a, b, y, c, d]);
}

/** The classes in the attribute table that ArcGIS keeps beside a map. */
async function tableBeside(source: ByteSource): Promise<Partial<StoredBand>> {
  const file = await source.sibling?.(`${source.name}.vat.dbf`);
  if (!file) return {};
  const { names, rows } = await (await import("../shapefile/dbf.js")).readDbf(file);
  const categories = categoriesOf(
    names,
    rows.map((row) => (row ?? []).map((cell) => (typeof cell === "boolean" ? String(cell) : cell))),
  );
  return categories ? { categories } : {};
}

/** Cells that a mask band hides are missing. The layers become floats to have room for that. */
function masked(image: Image, mask: Image): StoredRaster["read"] {
  return async (window, bands, signal) => {
    const [shown] = await mask.read(window, [0], signal);
    return (await image.read(window, bands, signal)).map((cells) =>
      Float64Array.from(cells, (value, i) => (shown[i] ? value : Number.NaN)),
    );
  };
}

/** Opens a GeoTIFF. The option `overview` picks a coarser copy, counted from 1. */
export async function readGeoTiff(source: ByteSource, options: FormatOptions): Promise<RasterSource> {
  const { name: file } = source;
  const { images, isLittle } = await readDirectories(source);
  const [main] = images;
  const typeOf = (image: Directory): number => image.subfileType?.[0] ?? 0;
  const levels = [main, ...images.slice(1).filter((image) => (typeOf(image) & 5) === 1)];
  const chosen =
    levels[checkNumber("overview", options.overview ?? 0, { min: 0, max: levels.length - 1, integer: true })];
  const open = (image: Directory): Image => openImage(source, image, isLittle, options, Number(tagText(main.noData)));
  const image = open(chosen);
  const maskTags = images.find(
    (other) => typeOf(other) & 4 && other.width?.[0] === image.width && other.height?.[0] === image.height,
  );
  const keys = readGeoKeys(main);
  const sidecar = await readSidecar(source);
  const notices: Notice[] = [];
  if (images.slice(1).some((other) => (typeOf(other) & 5) === 0)) {
    notices.push({ code: "further-images", message: `"${file}" holds several images, and only the first was read.` });
  }
  const transform = sidecar.transform ?? (await transformOf(source, main, keys.get(1025)?.[0] === 2));
  if (!transform)
    notices.push({
      code: "no-georeference",
      message: `"${file}" does not say where it lies. Its cells were given the size 1, from 0, 0.`,
    });
  const [fullWidth, fullHeight] = [main.width?.[0] ?? 0, main.height?.[0] ?? 0];
  const [x, dx, skewX, y, skewY, dy] = transform ?? [0, 1, 0, fullHeight, 0, -1];
  if (Math.abs(skewX * fullHeight) > 1e-3 * Math.abs(dx) || Math.abs(skewY * fullWidth) > 1e-3 * Math.abs(dy))
    throw rotated(file);
  const { bands, definition } = readBands(file, main, maskTags ? "float64" : image.dataType, image.samples);
  const prj = keys.size === 0 ? await readPrj(source) : null;
  const table = await tableBeside(source);
  // GDAL copies our own PROJ string into the files that it projects, so it counts only where the keys are ours too.
  const isOwn = definition && String(keys.get(3073)).includes("ESRI PE") && keys.size === 3 && !keys.has(1026);
  return storedSource({
    ...image,
    file,
    corner: [x, y],
    step: [dx * (fullWidth / image.width), dy * (fullHeight / image.height)],
    crs: chooseCrs(file, () => sidecar.wkt || (isOwn ? definition : crsOfKeys(keys)) || prj, options, notices),
    bands: bands.map((band, i) => ({
      ...band,
      ...table,
      ...sidecar.bands[i],
      ...(band.categories?.length ? { categories: band.categories } : {}),
    })),
    notices,
    read: maskTags ? masked(image, open(maskTags)) : image.read,
  });
}
