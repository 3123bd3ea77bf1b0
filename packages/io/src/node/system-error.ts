import { SpoorError } from "@spoor/core";

const REASONS: Readonly<Record<string, readonly [code: string, problem: string, cure: string]>> = {
  ENOENT: ["missing-file", "does not exist", "Check its path."],
  ENOTDIR: ["missing-file", "lies in something that is not a folder", "Check its path."],
  EEXIST: ["missing-file", "lies in something that is not a folder", "Check its path."],
  ENAMETOOLONG: ["missing-file", "has too long a name", "Check its path."],
  EISDIR: ["not-a-file", "is a folder", "Give the path of a file."],
  EACCES: ["no-permission", "is not open to this user", "Check its permissions."],
  EPERM: ["no-permission", "is not open to this user", "Check its permissions, and close it in other programs."],
  EBUSY: ["no-permission", "is in use", "Close it in other programs."],
  EROFS: ["no-permission", "is on a disk that cannot be written", "Write somewhere else."],
  ENOSPC: ["disk-full", "does not fit on the disk", "Make room, or write somewhere else."],
  EDQUOT: ["disk-full", "does not fit in your quota", "Make room, or write somewhere else."],
};

/** The system's error about a path as ours, if it is one that a user can put right. */
export function systemError(error: unknown, path: string): unknown {
  const reason = REASONS[(error as NodeJS.ErrnoException)?.code ?? ""];
  return Array.isArray(reason) ? new SpoorError(reason[0], `"${path}" ${reason[1]}.`, reason[2]) : error;
}
