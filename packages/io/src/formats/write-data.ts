import {
  type ByteSink,
  checkChoice,
  type Data,
  isOfKind,
  type Notice,
  type ProgressOptions,
  type Registry,
  SpoorError,
  type Writer,
} from "@spoor/core";
import { writers } from "./writers.js";

/** Options of `writeData`. A plugin's writer gets any further ones too. */
export interface WriteOptions extends ProgressOptions {
  /** Its writers are used. By default those of this package. */
  readonly registry?: Pick<Registry, "writers">;
  /** A writer's id, where the extension leaves a choice: "cog", "geojson-lines", "ctmm". */
  readonly format?: string;
  /** Of a GeoTIFF: "deflate" (the default) or "none". */
  readonly compression?: string;
  /** Adds overviews to a GeoTIFF. */
  readonly overviews?: boolean;
  readonly [option: string]: unknown;
}

function holds({ kinds }: Writer, data: Data): boolean {
  return kinds.some((kind) => isOfKind(data, kind)) || (data?.kind === "steps" && kinds.includes("geometry"));
}

export function chooseWriter(data: Data, name: string, { registry, format }: WriteOptions): Writer {
  const all = registry?.writers ?? writers;
  if (format)
    checkChoice(
      "format",
      format,
      all.map(({ id }) => id),
    );
  const able = all.filter((writer) => holds(writer, data));
  const writer = able.find(({ id, extensions }) =>
    format ? id === format : extensions.some((extension) => name.toLowerCase().endsWith(extension)),
  );
  if (writer) return writer;
  const endings = [...new Set(able.map(({ extensions }) => extensions[0]))];
  throw new SpoorError(
    "unknown-format",
    `${format ? `The format ${format} cannot` : `"${name}" is not a kind of file that can`} hold a ${data?.kind?.replace("-source", "")}.`,
    endings.length > 0 ? `End its name with one of: ${endings.join(", ")}.` : "Pass a registry with a writer for it.",
  );
}

/**
 * Writes data in the format that the sink's name ends in, and returns a notice for anything that it could not keep.
 *
 * @example
 * const sink = memorySink("areas.csv");
 * await writeData(makeTable({ area: [1.5] }), sink);
 * new TextDecoder().decode(sink.bytes()); // "area\n1.5\n"
 */
export async function writeData(data: Data, sink: ByteSink, options: WriteOptions = {}): Promise<readonly Notice[]> {
  return (await chooseWriter(data, sink.name, options).write(data, sink, options)) ?? [];
}
