import { isSpoorError } from "@spoor/core/plugin";

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "does not exist. Check the path.",
  EACCES: "may not be used by this user. Check its permissions.",
  EPERM: "may not be used by this user. Check its permissions.",
  EROFS: "is on a read-only disk. Choose another place.",
  EISDIR: "is a folder. Name a file.",
  ENOTDIR: "has a file where a folder should be. Check the path.",
  EEXIST: "is a file, where a folder is needed. Choose another name.",
  ENAMETOOLONG: "has too long a name. Shorten it.",
  ENOSPC: "did not fit on the disk. Free some space.",
};

/** Users' text may hold control characters, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

/** The exit code and the message for an error: 2 for a user's mistake, 130 for Ctrl-C, and 1 for a fault of ours. */
export function describeError(error: unknown): { readonly exitCode: number; readonly message: string } {
  if (isSpoorError(error)) return { exitCode: error.code === "cancelled" ? 130 : 2, message: error.message };
  const { code = "", path, stack } = (error ?? {}) as NodeJS.ErrnoException;
  if (FILE_PROBLEMS[code]) return { exitCode: 2, message: `${path ?? "The file"} ${FILE_PROBLEMS[code]}` };
  return { exitCode: 1, message: `This is a fault in Spoor or a plugin. Please report it.\n${stack ?? error}` };
}
