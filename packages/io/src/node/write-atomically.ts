import { randomBytes } from "node:crypto";
import { type FileHandle, mkdir, open, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { type ByteSink, SpoorError } from "@spoor/core";
import { systemError } from "./system-error.js";

interface Draft {
  readonly handle: FileHandle;
  readonly temporary: string;
  readonly target: string;
}

async function writeAt(handle: FileHandle, offset: number, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length; )
    done += (await handle.write(bytes, done, bytes.length - done, offset + done)).bytesWritten;
}

async function startDraft(path: string, drafts: Draft[]): Promise<ByteSink> {
  const earlier = await stat(path).catch(() => null);
  if (earlier && !earlier.isFile()) {
    throw new SpoorError(
      "not-a-file",
      `"${path}" is ${earlier.isDirectory() ? "a folder" : "not an ordinary file"}.`,
      "Give the path of a file.",
    );
  }
  const target = earlier ? await realpath(path) : path;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 60)}.${randomBytes(6).toString("hex")}.tmp`);
  const handle = await open(temporary, "wx", earlier?.mode);
  drafts.push({ handle, temporary, target });
  let end = 0;
  return {
    name: basename(path),
    write(bytes) {
      end += bytes.length;
      return writeAt(handle, end - bytes.length, bytes);
    },
    writeAt: (offset, bytes) => writeAt(handle, offset, bytes),
    sibling: (name) => startDraft(join(dirname(path), basename(name)), drafts),
  };
}

/**
 * Writes a file whole or not at all. The bytes go to a hidden file in the same folder, which takes the name once
 * `write` has finished. Until then an earlier file of that name stays as it is. Missing folders are made.
 */
export async function writeAtomically<T>(path: string, write: (sink: ByteSink) => Promise<T> | T): Promise<T> {
  const drafts: Draft[] = [];
  try {
    await mkdir(dirname(path), { recursive: true });
    const result = await write(await startDraft(path, drafts));
    for (const { handle } of drafts) await handle.close();
    // The main file comes last, so that whoever sees it finds the others in place.
    for (const { temporary, target } of drafts.toReversed()) await rename(temporary, target);
    return result;
  } catch (error) {
    await Promise.allSettled(
      drafts.map(({ handle, temporary }) => handle.close().finally(() => rm(temporary, { force: true }))),
    );
    throw systemError(error, path);
  }
}
