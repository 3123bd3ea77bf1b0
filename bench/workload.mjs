// What the files in workloads/ share. Each of them default-exports a list of workloads:
//
//   id        a short name, for `pnpm bench ID`
//   title     the row's text in the results
//   target    how many times faster than the peer Spoor should be
//   peer      { name, recorded: seconds } for a peer that is not installed, or
//             { name, recorded, run(context) } for one that is run side by side: it returns { seconds, check }
//   prepare(context)   untimed; returns the input. context.scale is 1, or 10 for ten times the size, and
//                      context.folder is a scratch folder that the peer shares
//   run(input)         timed; may be async
//   check(result, input)   untimed; returns numbers that must equal the peer's `check`, or else `expected`
//   expected  numbers from ../shared/reference or a closed form, at scale 1, when the peer is not run; or a function of
//             the context that gives them
//   tolerance relative, for that comparison
//   needsShared   true if it reads ../shared
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const sharedPath = (path) => fileURLToPath(new URL(`../../shared/${path}`, import.meta.url));

/**
 * Times the R expression `timed` after `setup`, inside one R process: the median of 3 runs, or one run if it takes over
 * 5 s. `check` is an R expression of `result` that gives numbers. Null if R or one of the packages is not installed.
 */
export function runR({ packages, setup = "", timed, check }) {
  const script = `
    for (p in c(${packages.map((name) => `"${name}"`)})) if (!suppressMessages(require(p, character.only = TRUE))) quit(status = 3)
    ${setup}
    times <- c()
    while (length(times) < 3 && sum(times[1], na.rm = TRUE) < 5) times <- c(times, system.time(result <- { ${timed} })[["elapsed"]])
    cat("\\nRESULT", sprintf("%.15g", c(median(times), as.numeric(unlist({ ${check} })))), "\\n")`;
  const run = spawnSync("R", ["--no-echo", "--vanilla"], { input: script, encoding: "utf8" });
  if (run.error || run.status === 3) return null;
  const numbers = /RESULT (.*)/.exec(run.stdout)?.[1].trim().split(" ").map(Number);
  if (!numbers) throw new Error(`R failed: ${run.stderr}`);
  return { seconds: numbers[0], check: numbers.slice(1) };
}
