import {
  allocateCells,
  type ByteSink,
  type ByteSource,
  checkpoint,
  type Grid,
  type NumericArray,
  type ProgressOptions,
  type RasterSource,
  SpoorError,
  tileWindows,
} from "@spoor/core";
import { readExactly } from "../bytes/bytes-source.js";
import { cutShort, damaged } from "../bytes/file-errors.js";
import { bytesOf, bytesPerCell, cellsOf, type StoredType, swapBytes, widened } from "../raster/cell-bytes.js";
import { type SharedType, storedCells } from "../raster/shared-type.js";
import { checkRasterSize, type StoredRaster } from "../raster/stored-raster.js";

/** Layers take turns by line, by pixel, or not at all. */
export type Interleave = "bil" | "bip" | "bsq";

export const INTERLEAVES = { bil: "bil", bip: "bip", bsq: "bsq" } as const;

/** Cells that lie in a file as they are, without blocks or packing. */
export interface FlatLayout {
  readonly width: number;
  readonly height: number;
  readonly bands?: number;
  readonly type: StoredType;
  readonly isLittle: boolean;
  readonly interleave?: Interleave;
  readonly offset?: number;
  /** The bytes from one layer, and from one row, to the next, if there is padding. */
  readonly bandStep?: number;
  readonly rowStep?: number;
}

const PIECE_CELLS = 2 ** 21;

export function openFlat(
  source: ByteSource,
  layout: FlatLayout,
): Pick<StoredRaster, "width" | "height" | "blockSize" | "read"> {
  const { width, height, bands = 1, type, isLittle, interleave = "bsq", offset = 0 } = layout;
  checkRasterSize(source.name, width, height, bands);
  const size = bytesPerCell(type);
  const stride = interleave === "bip" ? bands : 1;
  const { rowStep = width * size * (interleave === "bsq" ? 1 : bands) } = layout;
  const { bandStep = { bip: size, bil: width * size, bsq: height * rowStep }[interleave] } = layout;
  if (![offset, rowStep, bandStep].every((step) => Number.isInteger(step) && step >= 0) || rowStep < width * size)
    throw damaged(source.name, "its rows overlap");
  const place = (band: number, row: number, column: number): number =>
    offset + band * bandStep + row * rowStep + column * stride * size;
  if (place(bands - 1, height - 1, width - 1) + size > source.size) throw cutShort(source.name);
  const pieceRows = Math.max(1, Math.floor((PIECE_CELLS * 4) / rowStep));
  return {
    width,
    height,
    blockSize: { width, height: Math.max(1, Math.min(height, Math.floor(2 ** 18 / width))) },
    async read(window, chosen, signal) {
      const arrays: NumericArray[] = [];
      const span = ((window.width - 1) * stride + 1) * size;
      // Rows are read together unless that means skipping much more than is used.
      const together = rowStep - span < 65_536 ? pieceRows : 1;
      for (const band of chosen) {
        const values = allocateCells(widened(type), window.width * window.height);
        for (let top = 0; top < window.height; top += together) {
          checkpoint({ signal }, 0, 1);
          const rows = Math.min(together, window.height - top);
          const piece = await readExactly(
            source,
            place(band, window.row + top, window.column),
            (rows - 1) * rowStep + span,
          );
          for (let row = 0; row < rows; row++) {
            const bytes = piece.subarray(row * rowStep, row * rowStep + span);
            const cells = cellsOf(isLittle ? bytes : swapBytes(new Uint8Array(bytes), size), type);
            if (stride === 1) values.set(cells, (top + row) * window.width);
            else for (let i = 0; i < window.width; i++) values[(top + row) * window.width + i] = cells[i * stride];
          }
        }
        arrays.push(values);
      }
      return arrays;
    },
  };
}

/** How to lay cells down. */
export interface FlatTarget extends SharedType {
  readonly interleave?: Interleave;
  readonly isBottomUp?: boolean;
  readonly isBig?: boolean;
  /** The layers to write; all by default. */
  readonly layers?: readonly number[];
}

/** A source's cells in a file's order, in pieces of whole rows. */
export async function* flatPieces(
  source: RasterSource,
  target: FlatTarget,
  options: ProgressOptions,
): AsyncGenerator<NumericArray> {
  const { width } = source.grid;
  const { interleave = "bsq", isBottomUp, layers = [...source.layers.keys()] } = target;
  const passes = interleave === "bsq" ? layers.map((layer) => [layer]) : [layers];
  const windows = tileWindows(source.grid, {
    width,
    height: Math.max(1, Math.floor(PIECE_CELLS / width / passes[0].length)),
  });
  if (isBottomUp) windows.reverse();
  for (const [pass, chosen] of passes.entries()) {
    for (const [done, window] of windows.entries()) {
      checkpoint(options, pass * windows.length + done, passes.length * windows.length);
      const read = (await source.read(window, { layers: chosen, signal: options.signal })).layers.map((layer) =>
        storedCells(layer, target),
      );
      const cells = allocateCells(target.dataType, read.length * width * window.height);
      for (const [band, values] of read.entries()) {
        for (let row = 0; row < window.height; row++) {
          const line = values.subarray(row * width, (row + 1) * width);
          const start = (isBottomUp ? window.height - 1 - row : row) * width * read.length;
          if (interleave !== "bip") cells.set(line, start + band * width);
          else for (let i = 0; i < width; i++) cells[start + i * read.length + band] = line[i];
        }
      }
      yield cells;
    }
  }
}

/** Writes the cells, and returns their lowest and highest value. */
export async function writeFlat(
  source: RasterSource,
  sink: ByteSink,
  target: FlatTarget,
  options: ProgressOptions,
): Promise<[number, number]> {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for await (const cells of flatPieces(source, target, options)) {
    for (let i = 0; i < cells.length; i++) {
      if (cells[i] === target.noData) continue;
      if (cells[i] < low) low = cells[i];
      if (cells[i] > high) high = cells[i];
    }
    await sink.write(target.isBig ? swapBytes(bytesOf(cells), cells.BYTES_PER_ELEMENT) : bytesOf(cells));
  }
  return low <= high ? [low, high] : [0, 0];
}

/** The lowest float32, which stands for missing where a format has no NaN. */
export const FLOAT_MISSING = -3.4028234663852886e38;

export function checkOneLayer({ layers }: RasterSource, format: string): void {
  if (layers.length === 1) return;
  throw new SpoorError(
    "too-many-layers",
    `${format} holds one layer, and this raster has ${layers.length}.`,
    "Select one, or write GeoTIFF.",
  );
}

/** Whether cells are square to within a thousandth of one over the whole grid. */
export const isSquare = (grid: Grid): boolean =>
  Math.abs(grid.cellWidth - grid.cellHeight) * grid.height < 1e-3 * grid.cellHeight;
