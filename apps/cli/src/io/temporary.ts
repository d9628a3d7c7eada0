// Temporary files and folders: readable by their owner alone, and removed however the run ends.
import { mkdirSync, openSync, rmSync } from "node:fs";
import { join } from "node:path";
import { showStatus } from "../terminal.js";

const paths = new Set<string>();
let watching = false;

function removeAll(): void {
  for (const path of paths) removeTemporary(path);
}

function create<T>(folder: string, make: (path: string) => T): [path: string, made: T] {
  if (!watching) {
    watching = true;
    process.once("exit", removeAll);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.once(signal, () => {
        showStatus("");
        removeAll();
        // Dying of the signal, and not with a status, lets a shell loop around us stop too.
        process.kill(process.pid, signal);
      });
    }
  }
  // The name need not be secret: `make` fails if anything has it already.
  const path = join(folder, `.armour-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const made = make(path);
  paths.add(path);
  return [path, made];
}

export function temporaryFile(folder: string): [path: string, descriptor: number] {
  return create(folder, (path) => openSync(path, "wx+", 0o600));
}

export function temporaryFolder(parent: string): string {
  return create(parent, (path) => mkdirSync(path, 0o700))[0];
}

export function removeTemporary(path: string): void {
  rmSync(path, { recursive: true, force: true });
  paths.delete(path);
}
