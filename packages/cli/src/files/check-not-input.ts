import { statSync } from "node:fs";
import { SpoorError } from "@spoor/core";

function identity(path: string): string | null {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return null;
  }
}

/** Refuses to write over a file that is being read: a collar's raw data may exist nowhere else. */
export function checkNotInput(outputs: readonly string[], inputs: readonly string[]): void {
  const read = new Set(inputs.map(identity).filter(Boolean));
  const clash = outputs.find((path) => read.has(identity(path)));
  if (clash)
    throw new SpoorError(
      "output-is-input",
      `"${clash}" is an input, and would be overwritten.`,
      "Write to another name.",
    );
}
