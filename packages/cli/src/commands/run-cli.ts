import { SpoorError } from "@spoor/core/plugin";
import manifest from "../../package.json" with { type: "json" };
import { findPlugin, loadRegistry } from "../jobs/load-registry.js";
import { describeError } from "../terminal/describe-error.js";
import { say } from "../terminal/print-notices.js";
import type { CommandSpec } from "./command.js";
import { listCommands } from "./list-commands.js";

function overview(commands: readonly CommandSpec[]): string {
  const width = Math.max(...commands.map(({ id }) => id.length));
  const lines = commands.flatMap((command, i) => [
    ...(command.package === commands[i - 1]?.package ? [] : ["", command.package]),
    `  ${command.id.padEnd(width)}  ${command.title}`,
  ]);
  return [
    "Spoor: movement ecology from collar files and habitat maps.",
    "",
    "Usage: spoor [--plugin NAME] COMMAND INPUT... [--option value] [--out PATH]",
    ...lines,
    "",
    '"spoor COMMAND --help" shows its options. To begin: spoor report collars.csv --out report',
    "",
  ].join("\n");
}

/** Plugins decide which commands exist, so their flags are taken out before anything else is read. */
function takePlugins(args: readonly string[]): { plugins: string[]; rest: string[] } {
  const plugins: string[] = [];
  const rest: string[] = [];
  for (let i = 0; i < args.length; i++) {
    if (!/^--plugin(=|$)/.test(args[i])) rest.push(args[i]);
    else {
      const name = args[i] === "--plugin" ? args[++i] : args[i].slice("--plugin=".length);
      if (!name)
        throw new SpoorError("invalid-arguments", "--plugin has no value.", "Give a package's name or a path.");
      plugins.push(findPlugin(name));
    }
  }
  return { plugins, rest };
}

async function dispatch(args: readonly string[]): Promise<number> {
  const { plugins, rest } = takePlugins(args);
  const [id = "--help", ...given] = rest[0] === "help" ? [...rest.slice(1, 2), "--help"] : rest;
  const registry = await loadRegistry(plugins);
  const commands = listCommands(registry);
  if (["--help", "-h", "--version", "-V"].includes(id)) {
    process.stdout.write(/^--?h/.test(id) ? overview(commands) : `${manifest.version}\n`);
    return 0;
  }
  if (!commands.some((command) => command.id === id)) registry.analysis(id);
  const command = commands.find((candidate) => candidate.id === id) as CommandSpec;
  const parsed = (await import("./parse-arguments.js")).parseArguments(command, given);
  return (parsed && (await command.perform({ registry, plugins, ...parsed }))) ?? 0;
}

/** Runs the command line, and returns its exit code. */
export async function runCli(args: readonly string[]): Promise<number> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen enough.
    if (error.code === "EPIPE") process.exit(0);
    say(`error: ${describeError(error).message}`);
    process.exit(2);
  });
  try {
    return await dispatch(args);
  } catch (error) {
    const { exitCode, message } = describeError(error);
    say(`error: ${message}`);
    return exitCode;
  }
}
