#!/usr/bin/env node
import { CommanderError } from "commander";
import { report } from "./failure.js";
import { createProgram } from "./program.js";

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    // commander has already said what it had to say.
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else report(error);
  });
