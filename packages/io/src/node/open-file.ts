import { type FileHandle, open, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { ByteSource } from "@spoor/core";
import { bytesSource } from "../bytes/bytes-source.js";
import { gather } from "../bytes/streams.js";
import { type OpenUrlOptions, openUrl } from "../bytes/url-source.js";
import { systemError } from "./system-error.js";

async function readAt(handle: FileHandle, offset: number, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
  let filled = 0;
  while (filled < length) {
    const { bytesRead } = await handle.read(bytes, filled, length - filled, offset + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return bytes.subarray(0, filled);
}

async function sourceOf(handle: FileHandle, path: string): Promise<ByteSource> {
  const [stats, name] = [await handle.stat(), basename(path)];
  // A pipe can be read only once, and readers look at the start twice.
  const whole = stats.isFile()
    ? null
    : bytesSource(await gather(name, handle.createReadStream({ autoClose: false })), name);
  const size = whole?.size ?? stats.size;
  const siblings: ByteSource[] = [];
  return {
    name,
    size,
    read: whole?.read ?? ((offset, length) => readAt(handle, offset, Math.max(0, Math.min(length, size - offset)))),
    async sibling(other) {
      const beside = join(dirname(path), basename(other));
      if (!(await stat(beside).catch(() => null))?.isFile()) return null;
      const source = await openFile(beside);
      siblings.push(source);
      return source;
    },
    close: async () =>
      void (await Promise.all([handle.close(), ...siblings.splice(0).map((source) => source.close?.())])),
  };
}

/** Opens a file, or an http or https address, for reading. Closing it closes the files beside it that were opened. */
export async function openFile(path: string, options: OpenUrlOptions = {}): Promise<ByteSource> {
  if (/^https?:\/\//i.test(path)) return openUrl(path, options);
  let handle: FileHandle | undefined;
  try {
    handle = await open(path, "r");
    return await sourceOf(handle, path);
  } catch (error) {
    await handle?.close();
    throw systemError(error, path);
  }
}
