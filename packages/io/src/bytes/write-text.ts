import { type ByteSink, checkpoint, type ProgressOptions } from "@spoor/core";

const BATCH = 1 << 18;

/** Writes pieces of text as UTF-8, in batches. */
export async function writeText(
  sink: ByteSink,
  pieces: Iterable<string>,
  options: ProgressOptions = {},
): Promise<void> {
  const encoder = new TextEncoder();
  let pending = "";
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < BATCH) continue;
    checkpoint({ signal: options.signal }, 0, 1);
    await sink.write(encoder.encode(pending));
    pending = "";
  }
  await sink.write(encoder.encode(pending));
}

export async function writeSibling(sink: ByteSink, name: string, text: string): Promise<void> {
  await writeText(await sink.sibling(name), [text]);
}
