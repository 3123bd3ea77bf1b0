import {
  type Data,
  type Figure,
  loadRaster,
  type Raster,
  type RasterSource,
  runAnalysis,
  sampleSource,
  type Writer,
} from "@spoor/core";
import { memorySink, writeData } from "@spoor/io";
import { type RenderOptions, renderSvg } from "@spoor/plot";
import { zipSync } from "fflate";
import type { Declaration, FileInput, Payload } from "../session/item.js";
import { groupFiles, openPayload, readFiles } from "./files.js";
import { loadRegistry } from "./load-registry.js";
import { previewRaster } from "./preview-raster.js";

/** The registry without its functions. */
export interface Catalogue {
  readonly analyses: readonly Declaration[];
  readonly writers: readonly Omit<Writer, "write">[];
}

type OnProgress = (fraction: number) => void;

interface RunRequest {
  readonly id: string;
  readonly inputs: Readonly<Record<string, readonly Payload[]>>;
  readonly parameters: Readonly<Record<string, string>>;
}

const loading = loadRegistry();

/** All that the page asks of its worker. Arguments and results are plain data. */
export const operations = {
  async describe(_: null): Promise<Catalogue> {
    const { analyses, writers } = await loading;
    return JSON.parse(JSON.stringify({ analyses, writers }));
  },

  group: groupFiles,

  read: async (input: FileInput, onProgress: OnProgress) => readFiles(input, await loading, onProgress),

  async run({ id, inputs, parameters }: RunRequest, onProgress: OnProgress) {
    const registry = await loading;
    const opened: Record<string, Data[]> = {};
    for (const [name, payloads] of Object.entries(inputs))
      opened[name] = await Promise.all(payloads.map((payload) => openPayload(payload, registry)));
    const result = await runAnalysis(registry.analysis(id), opened, { parameters, onProgress });
    const outputs: Record<string, Data> = {};
    const previews: Record<string, Raster> = {};
    for (const [name, data] of Object.entries(result.outputs)) {
      const plain = data.kind === "raster-source" ? await loadRaster(data, { onProgress }) : data;
      if (plain.kind === "raster" && plain.layers.length > 0) previews[name] = await previewRaster(plain, () => {});
      outputs[name] = plain;
    }
    return { outputs, previews, notices: result.notices };
  },

  /** Each layer's value at a point in the raster's CRS. */
  async sample({ raster, x, y }: { raster: Payload; x: number; y: number }): Promise<number[]> {
    const source = (await openPayload(raster, await loading)) as Raster | RasterSource;
    return (await sampleSource(source, { x: Float64Array.of(x), y: Float64Array.of(y) })).map(([value]) => value);
  },

  render: ({ figure, ...options }: { figure: Figure } & RenderOptions): string => renderSvg(figure, options),

  /** A format of several files, such as a shapefile, comes as one zip archive. */
  async write({ data, name, format }: { data: Data; name: string; format: string }) {
    const sink = memorySink(name);
    const notices = await writeData(data, sink, { registry: await loading, format });
    const files = sink.files();
    const [bytes, fileName] =
      files.size > 1 ? [zipSync(Object.fromEntries(files)), `${name}.zip`] : [sink.bytes(), name];
    return { file: new File([bytes as Uint8Array<ArrayBuffer>], fileName), notices };
  },
};
