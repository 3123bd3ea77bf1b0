import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { sampleSource } from "@spoor/core";
import { expect, onTestFinished, test } from "vitest";
import { failure, surface, written } from "../files.fixture.js";
import { openUrl, readData } from "../index.js";
import { readRaster } from "../node.js";

const MAP = surface(Float32Array, { width: 1024, height: 1024 });
const BYTES = (await written(MAP, "a.tif", { format: "cog", compression: "none" })).get("a.tif") as Uint8Array;

/** Serves the map on the loopback address. `meddle` returns true if it has dealt with the request. */
async function serve(meddle?: (request: IncomingMessage, response: ServerResponse, count: number) => unknown) {
  const sent = { requests: 0, bytes: 0 };
  const server = createServer((request, response) => {
    if (!request.url?.startsWith("/a.tif?")) return void response.writeHead(404).end();
    if (meddle?.(request, response, ++sent.requests)) return;
    const [start, end] = (request.headers.range?.match(/\d+/g) ?? []).map(Number);
    const part = BYTES.subarray(start, end + 1);
    sent.bytes += part.length;
    response.writeHead(206, { "Content-Range": `bytes ${start}-${start + part.length - 1}/${BYTES.length}` }).end(part);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/a.tif?token=secret`, sent };
}

test("fetches only the tile that a point touches", async () => {
  const { url, sent } = await serve();
  const source = await readData(await openUrl(url), { kind: "raster" });
  const [values] = await sampleSource(source, { x: Float64Array.of(400_045), y: Float64Array.of(MAP.grid.ymax - 15) });
  expect([values[0], sent.bytes]).toEqual([MAP.layers[0].values[1], 65_536 + 256 * 256 * 4]);
});

test("downloads once from a server that ignores ranges", async () => {
  const { url, sent } = await serve((_, response) => response.end(BYTES));
  expect([(await readRaster(url)).layers[0].values.join(), sent.requests]).toEqual([MAP.layers[0].values.join(), 1]);
});

test("tries again after an error, a broken connection and silence", async () => {
  const { url, sent } = await serve((request, response, count) =>
    count === 1 ? response.writeHead(503).end() : count === 2 ? request.socket.destroy() : count === 3,
  );
  expect([(await openUrl(url, { timeout: "1500ms", retries: 6 })).size, sent.requests > 3]).toEqual([
    BYTES.length,
    true,
  ]);
});

test("gives up with the cause, and without the query", async () => {
  const { url } = await serve(() => true);
  const { message } = await failure(openUrl(url, { timeout: "50ms", retries: 1 }));
  expect(message).toMatch(/a\.tif could not be read: no answer for 50 ms, in 2 tries/);
  expect((await failure(openUrl(url.replace("a.tif", "b.tif")))).message).toMatch(/404/);
});

test("refuses a file that changes while it is read", async () => {
  const { url } = await serve((_, response, count) => void response.setHeader("ETag", `"${count}"`));
  expect((await failure(readRaster(url))).message).toMatch(/changed/);
});
