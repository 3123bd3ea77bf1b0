import type { Notice } from "@spoor/core";

/** The notice "`what`: `count`.", or none when the count is 0. */
export function countNotice(code: string, what: string, count: number): Notice[] {
  return count > 0 ? [{ code, message: `${what}: ${count}.`, count }] : [];
}
