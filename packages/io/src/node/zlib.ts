import { promisify } from "node:util";
import { constants, deflate, inflate } from "node:zlib";
import type { Zlib } from "../bytes/zlib.js";

/** Node's zlib, which works on the threads of its pool. One chunk holds the whole result, so nothing is copied. */
export const nodeZlib: Zlib = {
  inflate: (bytes, size) => promisify(inflate)(bytes, { chunkSize: size + 64, maxOutputLength: size }),
  deflate: (bytes, isFloats) =>
    promisify(deflate)(bytes, {
      level: 1,
      memLevel: 9,
      strategy: isFloats ? constants.Z_RLE : constants.Z_DEFAULT_STRATEGY,
      chunkSize: bytes.length + 1024,
    }),
};
