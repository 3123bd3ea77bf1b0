import {
  type ByteSink,
  checkpoint,
  type Extent,
  type FormatOptions,
  formatTime,
  type Grid,
  gridExtent,
  type LayerInfo,
  type Notice,
  pointsExtent,
  pointsOnGrid,
  type RasterSource,
  requireCrs,
  SpoorError,
  sampleSource,
  transformPoints,
  WGS84,
} from "@spoor/core";
import { zlibSync } from "fflate";
import { joinBytes, viewOf } from "../bytes/bytes-source.js";
import { zipFiles } from "../bytes/write-zip.js";
import { updateCrc } from "../bytes/zip.js";
import { escapeXml } from "../text/xml.js";
import { KML_END, KML_START } from "../vector/write-kml.js";

const MAX_SIDE = 1024;
const RAMP = ["#440154", "#3b528b", "#21918c", "#5ec962", "#fde725"];
const CLASSES = ["#e69f00", "#56b4e9", "#009e73", "#f0e442", "#0072b2", "#d55e00", "#cc79a7", "#999999"];

const channels = (color: string): number[] =>
  [1, 3, 5, 7].map((at) => Number.parseInt(color.slice(at, at + 2) || "ff", 16));

function png(rows: Uint8Array, width: number, height: number): Uint8Array {
  const chunk = (type: string, data: Uint8Array): Uint8Array => {
    const bytes = joinBytes([new Uint8Array(4), new TextEncoder().encode(type), data, new Uint8Array(4)]);
    viewOf(bytes).setUint32(0, data.length);
    viewOf(bytes).setInt32(bytes.length - 4, updateCrc(0, bytes.subarray(4, -4)));
    return bytes;
  };
  const header = Uint8Array.of(0, 0, width >> 8, width, 0, 0, height >> 8, height, 8, 6, 0, 0, 0);
  return joinBytes([
    Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10),
    chunk("IHDR", header),
    chunk("IDAT", zlibSync(rows)),
    chunk("IEND", new Uint8Array()),
  ]);
}

function lattice(
  { xmin, xmax, ymin, ymax }: Extent,
  width: number,
  height: number,
  inset: number,
): { x: Float64Array; y: Float64Array } {
  const share = (i: number, count: number): number => (i + inset) / (count - 1 + 2 * inset);
  const x = Float64Array.from({ length: width * height }, (_, i) => xmin + share(i % width, width) * (xmax - xmin));
  return { x, y: x.map((_, i) => ymax - share(Math.floor(i / width), height) * (ymax - ymin)) };
}

/** A grid's box in lon/lat. Across the date line its east edge is beyond 180°. */
function boxOf(grid: Grid): Extent {
  const points = transformPoints(
    lattice(gridExtent(grid), 65, 65, 0),
    requireCrs(grid.crs, "KMZ, which is in lon/lat,"),
    WGS84,
  );
  const [plain, shifted] = [points.x, points.x.map((x) => (x < 0 ? x + 360 : x))].map((x) =>
    pointsExtent({ x, y: points.y }),
  );
  const box = grid.crs?.isLonLat || plain.xmax - plain.xmin <= shifted.xmax - shifted.xmin + 1e-6 ? plain : shifted;
  if (box.xmax > box.xmin) return box;
  throw new SpoorError("outside-crs", "The raster has no place on the globe.", "Check its CRS.");
}

function paint(values: Float64Array, layer: LayerInfo, width: number): { rows: Uint8Array; legend: string } {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  const stops = RAMP.map(channels);
  const ramp = Array.from({ length: 257 }, (_, i) =>
    stops[i >> 6].map((from, c) => from + (((stops[(i >> 6) + 1]?.[c] ?? from) - from) * (i & 63)) / 64),
  );
  const classes = new Map<number, number[]>();
  const classColor = (value: number): number[] => {
    if (!classes.has(value))
      classes.set(value, channels(layer.colors?.[value] ?? CLASSES[classes.size % CLASSES.length]));
    return classes.get(value) as number[];
  };
  const isClasses = layer.categories ?? layer.colors;
  const rows = new Uint8Array(4 * values.length + values.length / width);
  for (const [i, value] of values.entries()) {
    if (Number.isFinite(value))
      rows.set(
        isClasses ? classColor(value) : ramp[Math.round((256 * (value - low)) / (high - low || 1))],
        4 * i + Math.floor(i / width) + 1,
      );
  }
  return {
    rows,
    legend:
      isClasses || low > high
        ? ""
        : `From ${Number(low.toPrecision(4))} (dark) to ${Number(high.toPrecision(4))} (light)`,
  };
}

/** Writes each layer as a picture laid on the ground of Google Earth. Dated layers follow its time slider. */
export async function writeKmz(source: RasterSource, sink: ByteSink, options: FormatOptions): Promise<Notice[]> {
  const { grid, layers } = source;
  const box = boxOf(grid);
  const scale = Math.min(grid.crs?.isLonLat ? 1 : 3, MAX_SIDE / Math.max(grid.width, grid.height));
  const [width, height] = [grid.width, grid.height].map((side) => Math.ceil(side * scale));
  const points = pointsOnGrid(grid, lattice(box, width, height, 0.5), WGS84);
  const pictures: Record<string, Uint8Array> = {};
  const overlays: string[] = [];
  for (const [i, layer] of layers.entries()) {
    checkpoint(options, i, layers.length);
    const [values] = await sampleSource(
      { ...source, layers: [layer], read: (window) => source.read(window, { layers: [i] }) },
      points,
    );
    const { rows, legend } = paint(values, layer, width);
    pictures[`layer${i + 1}.png`] = png(rows, width, height);
    const next = layers[i + 1]?.time;
    const span =
      layer.time === undefined
        ? ""
        : `<TimeSpan><begin>${formatTime(layer.time)}</begin>${next === undefined ? "" : `<end>${formatTime(next)}</end>`}</TimeSpan>`;
    const edges = `<north>${box.ymax}</north><south>${box.ymin}</south><east>${box.xmax}</east><west>${box.xmin}</west>`;
    overlays.push(
      `<GroundOverlay><name>${escapeXml(layer.name)}</name><description>${legend}</description>${span}<Icon><href>layer${i + 1}.png</href></Icon><LatLonBox>${edges}</LatLonBox></GroundOverlay>\n`,
    );
  }
  await sink.write(
    zipFiles({ "doc.kml": new TextEncoder().encode(KML_START + overlays.join("") + KML_END), ...pictures }),
  );
  return [
    {
      code: "picture-only",
      message: `A KMZ holds pictures of ${width} × ${height} pixels, and not the cells' values.`,
    },
  ];
}
