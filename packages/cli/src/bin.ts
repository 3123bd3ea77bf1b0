#!/usr/bin/env node
import { runCli } from "./commands/run-cli.js";

process.exitCode = await runCli(process.argv.slice(2));
