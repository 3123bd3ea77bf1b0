import {
  type ByteSource,
  type Crs,
  type CrsInput,
  isSpoorError,
  type Notice,
  type ProgressOptions,
  parseCrs,
  SpoorError,
  sameCrs,
} from "@spoor/core";
import { companion } from "../bytes/bytes-source.js";
import { readText } from "../text/encodings.js";

/** The CRS that a file states, or else the one given. A stated one that cannot be read is an error unless one is given. */
export function chooseCrs(
  file: string,
  stated: CrsInput | null | (() => CrsInput | null),
  options: ProgressOptions & { readonly crs?: unknown },
  notices: Notice[],
): Crs | null {
  const given = options.crs ? parseCrs(options.crs as CrsInput) : null;
  let own: Crs | null = null;
  try {
    const input = typeof stated === "function" ? stated() : stated;
    own = input && !/^\s*(LOCAL_CS|ENGCRS)/.test(String(input)) ? parseCrs(input) : null;
  } catch (error) {
    if (!isSpoorError(error)) throw error;
    if (!given) throw new SpoorError(error.code, `In "${file}": ${error.cause}`, "Give its CRS with --crs.");
  }
  if (own && given && !sameCrs(own, given)) {
    notices.push({
      code: "unused-crs",
      message: `"${file}" says that it is in ${own.name}, so ${given.name} was not applied to it.`,
    });
  }
  return own ?? given;
}

/** The text of the .prj beside a file. */
export async function readPrj(source: ByteSource): Promise<string | null> {
  const prj = await companion(source, ".prj");
  return (prj && (await readText(prj)).trim()) || null;
}
