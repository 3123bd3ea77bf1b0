import { isSpoorError } from "@spoor/core/plugin";
import type { Reply, Request } from "./messages.js";
import { operations } from "./operations.js";

const reply = (message: Reply): void => self.postMessage(message);

self.onmessage = async ({ data: { id, name, argument } }: MessageEvent<Request>) => {
  let shown = 0;
  const onProgress = (progress: number): void => {
    if (Math.abs(progress - shown) < 0.01) return;
    shown = progress;
    reply({ id, progress });
  };
  try {
    reply({ id, value: await operations[name](argument as never, onProgress) });
  } catch (error) {
    if (!isSpoorError(error)) console.error(error);
    reply({ id, problem: isSpoorError(error) ? error.message : `This is a fault in Spoor or a plugin: ${error}` });
  }
};
