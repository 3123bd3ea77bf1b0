import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { bin, scratchFolder, succeed } from "../../../tests/workspace.js";
import { codeBlocks, userFolder } from "./pages.js";

const scratch = scratchFolder();
const commands = codeBlocks("sh").flatMap(({ page, code }) =>
  (code.replace(/\\\n/g, " ").match(/^spoor .*/gm) ?? []).map((command) => ({ page, command })),
);

/** The files that a command reads: the names with an extension before its first output. */
const inputsOf = (command: string): string[] =>
  command.split(/--out|>/)[0].match(/(?<= )[\w*./-]+\.[a-z]{2,7}(?= |$)/g) ?? [];

test.each([...new Set(commands.map(({ page }) => page))])(
  "the commands of %s run, where the samples have their files",
  (page) => {
    const cwd = userFolder(join(scratch, page.replace(/\W/g, "-")));
    for (const { command } of commands.filter((entry) => entry.page === page)) {
      const hasFiles = inputsOf(command).every((file) => existsSync(join(cwd, file)));
      // For a file that only the reader has, asking for help still shows that the command exists.
      const line =
        hasFiles && !command.includes("--slurm") ? command : `${/^spoor (--plugin \S+ )?\S+/.exec(command)[0]} --help`;
      succeed("sh", ["-ec", `spoor() { "${process.execPath}" "${bin}" "$@"; }\n${line}`], { cwd });
    }
  },
);
