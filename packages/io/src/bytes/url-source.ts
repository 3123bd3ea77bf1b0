import { type ByteSource, checkpoint, type Duration, isSpoorError, parseDuration, SpoorError } from "@spoor/core";
import { bytesSource, joinBytes } from "./bytes-source.js";
import { checkLimit } from "./limits.js";

/** Options of `openUrl`. */
export interface OpenUrlOptions {
  /** How long the server may stay silent; "30s" by default. */
  readonly timeout?: Duration;
  /** Further tries after a time-out, a broken connection or a status of 408, 429 or 5xx. 3 by default. */
  readonly retries?: number;
  readonly signal?: AbortSignal;
}

interface Reply {
  readonly status: number;
  readonly range: string;
  readonly version: string | null;
  readonly bytes: Uint8Array;
}

const HEAD = 65_536;

function failed(url: URL, problem: string): SpoorError {
  // The query is left out: it often holds a token.
  const cause = `${url.origin}${url.pathname} could not be read: ${problem}.`;
  return new SpoorError("download-failed", cause, "Check the address, or download the file and give its path.");
}

async function requestOnce(url: URL, offset: number, length: number, options: OpenUrlOptions): Promise<Reply> {
  const { signal } = options;
  const timeoutMs = 1000 * parseDuration(options.timeout ?? "30s", "timeout");
  const controller = new AbortController();
  const stop = (): void => controller.abort(new Error(`no answer for ${timeoutMs} ms`));
  let timer = setTimeout(stop, timeoutMs);
  signal?.addEventListener("abort", stop);
  try {
    const headers = { Range: `bytes=${offset}-${offset + length - 1}` };
    const response = await fetch(url, { headers, signal: controller.signal });
    const reader = response.ok ? response.body?.getReader() : undefined;
    if (reader) checkLimit(url.pathname, "wholeBytes", Number(response.headers.get("content-length")));
    const parts: Uint8Array[] = [];
    let size = 0;
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      clearTimeout(timer);
      timer = setTimeout(stop, timeoutMs);
      parts.push(next.value);
      size += next.value.length;
      checkLimit(url.pathname, "wholeBytes", size);
    }
    const [range, version] = [response.headers.get("content-range") ?? "", response.headers.get("etag")];
    return { status: response.status, range, version, bytes: joinBytes(parts) };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
    controller.abort();
  }
}

async function request(url: URL, offset: number, length: number, options: OpenUrlOptions): Promise<Reply> {
  const { retries = 3, signal } = options;
  for (let attempt = 0; ; attempt++) {
    checkpoint({ signal }, 0, 1);
    let problem: string;
    try {
      const reply = await requestOnce(url, offset, length, options);
      if (reply.status < 500 && reply.status !== 408 && reply.status !== 429) return reply;
      problem = `the server answered ${reply.status}`;
    } catch (error) {
      if (isSpoorError(error)) throw error;
      problem = ((error as Error).cause as Error | undefined)?.message ?? (error as Error).message;
    }
    checkpoint({ signal }, 0, 1);
    if (attempt >= retries) throw failed(url, `${problem}, in ${attempt + 1} tries`);
    await new Promise((resolve) => setTimeout(resolve, 100 * 2 ** attempt));
  }
}

function sourceAt(url: URL, first: Reply, options: OpenUrlOptions): ByteSource {
  const last = url.pathname.replace(/^.*\//, "");
  const name = last.replace(/%20/g, " ") || url.hostname;
  const sibling = async (other: string): Promise<ByteSource | null> => {
    const beside = new URL(`./${other.replace(/[ #?]/g, encodeURIComponent)}${url.search}`, url);
    const reply = await request(beside, 0, HEAD, options);
    return reply.status === 200 || reply.status === 206 ? sourceAt(beside, reply, options) : null;
  };
  if (first.status === 200) return { ...bytesSource(first.bytes, name), sibling };
  const size = Number(/^bytes 0-\d+\/(\d+)$/.exec(first.range)?.[1]);
  if (first.status !== 206) throw failed(url, `the server answered ${first.status}`);
  if (Number.isNaN(size)) throw failed(url, "the server shows no Content-Range");
  let held = first.bytes;
  const read = async (offset: number, wanted: number): Promise<Uint8Array> => {
    const length = Math.max(0, Math.min(wanted, size - offset));
    if (length === 0 || offset + length <= held.length) return held.subarray(offset, offset + length);
    const { status, range, version, bytes } = await request(url, offset, length, options);
    if (status !== 200 && status !== 206) throw failed(url, `the server answered ${status}`);
    if (version !== first.version) throw failed(url, "the file changed while it was read");
    if (status === 200 && bytes.length === size) {
      held = bytes;
      return held.subarray(offset, offset + length);
    }
    if (range === `bytes ${offset}-${offset + length - 1}/${size}` && bytes.length === length) return bytes;
    throw failed(url, "the server sent other bytes than were asked for");
  };
  return { name, size, read, sibling };
}

/**
 * A file on a web server, read by range requests: of a cloud-optimized GeoTIFF only the tiles in use are fetched. From
 * a server that ignores ranges the file is downloaded once.
 */
export async function openUrl(address: string | URL, options: OpenUrlOptions = {}): Promise<ByteSource> {
  const url = URL.canParse(address) ? new URL(address) : null;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new SpoorError("invalid-option", `"${address}" is not a web address.`, "Begin it with https://.");
  }
  return sourceAt(url, await request(url, 0, HEAD, options), options);
}
