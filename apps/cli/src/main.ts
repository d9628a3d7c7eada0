#!/usr/bin/env node
import { CommanderError } from "commander";
import { BAD_USAGE, raiseStatus, report } from "./failure.js";
import { createProgram } from "./program.js";

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    // commander has already said what it had to say.
    if (error instanceof CommanderError) raiseStatus(error.exitCode === 0 ? 0 : BAD_USAGE);
    else report(error);
  });
