import { isSpoorError, SpoorError } from "@spoor/core/plugin";

export function damaged(name: string, problem: string): SpoorError {
  return new SpoorError("damaged-file", `"${name}" is damaged: ${problem}.`, "Copy or export it again.");
}

export function cutShort(name: string): SpoorError {
  return new SpoorError("damaged-file", `"${name}" is cut short.`, "Copy or download it again.");
}

export function unsupported(
  name: string,
  what: string,
  cure = `Convert it: gdal_translate "${name}" out.tif`,
): SpoorError {
  return new SpoorError("unsupported-file", `"${name}" ${what}, which Spoor does not read.`, cure);
}

/** Turns what a library's decoder throws at bad bytes into our own error. */
export async function decoding<T>(name: string, what: string, decode: () => T | Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (error) {
    if (isSpoorError(error)) throw error;
    throw damaged(name, `${what} cannot be decoded (${String((error as Error)?.message ?? error).slice(0, 80)})`);
  }
}

/** A cell or a name, short enough for a message. */
export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
