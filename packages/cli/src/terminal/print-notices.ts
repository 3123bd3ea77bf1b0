import type { Notice } from "@spoor/core/plugin";
import { printable } from "./describe-error.js";

export function say(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function printNotices(notices: readonly Notice[]): void {
  for (const message of new Set(notices.map((notice) => notice.message))) say(`note: ${message}`);
}
