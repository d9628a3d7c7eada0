// A path such as /dev/fd/5 must mean a descriptor that the caller passed. Node has a dozen of its own, and our files
// add more. No flag tells them apart, since Node marks them all close-on-exec; what Linux says they lead to does.
import { existsSync, lstatSync, readdirSync, readFileSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import { BAD_USAGE, Failure } from "./failure.js";
import { descriptorLink, isSameFile } from "./paths.js";
import { STDERR } from "./terminal.js";

const OURS = "/proc/self/fd";
/** The link of a descriptor has this bit if it is open for writing. */
const WRITABLE = 0o200;
/** Among the octal flags in a descriptor's `fdinfo`. */
const CLOSE_ON_EXEC = 0o2000000;

/** Taken before the command has opened anything. It is empty on a system that does not tell. */
const atStart = descriptorsIn(OURS);

/** What each leads to, as in `/tmp/log`, `pipe:[7083]` or `anon_inode:[eventfd]`. */
function descriptorsIn(folder: string): Map<number, string> {
  const descriptors = new Map<number, string>();
  for (const name of attempt(() => readdirSync(folder)) ?? []) {
    // The one that read the folder is gone again.
    const target = attempt(() => readlinkSync(`${folder}/${name}`));
    if (target !== undefined) descriptors.set(Number(name), target);
  }
  return descriptors;
}

function attempt<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

/** In rising order. */
export function passedDescriptors(): number[] {
  return [...atStart.keys()].filter(isPassed).sort((one, other) => one - other);
}

function isPassed(descriptor: number): boolean {
  if (descriptor <= STDERR || atStart.size === 0) return true;
  const target = atStart.get(descriptor);
  if (target === undefined || target.startsWith("anon_inode:")) return false;
  if (process.versions.deno) return survivesExec(descriptor);
  return !target.startsWith("pipe:") || !isOwnPipe(target);
}

/** Deno has files of its own open, such as its cache. Unlike Node, it leaves the flags of a passed one alone. */
function survivesExec(descriptor: number): boolean {
  const info = attempt(() => readFileSync(`/proc/self/fdinfo/${descriptor}`, "latin1")) ?? "";
  const flags = /^flags:\s+(\d+)/m.exec(info)?.[1];
  return flags !== undefined && (Number.parseInt(flags, 8) & CLOSE_ON_EXEC) === 0;
}

/** Node holds both ends of its pipes. So may a careless caller have left us, but then it has one too. */
function isOwnPipe(pipe: string): boolean {
  const ends = [...atStart].filter(([, target]) => target === pipe);
  const ways = new Set(ends.map(([descriptor]) => lstatSync(`${OURS}/${descriptor}`).mode & WRITABLE));
  return ways.size === 2 && ![...descriptorsIn(`/proc/${process.ppid}/fd`).values()].includes(pipe);
}

/**
 * The descriptor through which to use `path`, as for `/dev/fd/3` and `/dev/stdin`. Undefined for any other path, and
 * where it is out of reach: another process has it, or Deno hides it.
 */
export function passedDescriptorAt(path: string): number | undefined {
  const link = descriptorLink(path);
  if (link === undefined) return undefined;
  const descriptor = Number(basename(link));
  if (!existsSync(link) || (!isPassed(descriptor) && isOurs(link))) {
    const hint = `have the shell open it, as in: ${descriptor}< FILE to read, or ${descriptor}> FILE to write`;
    throw new Failure(BAD_USAGE, `${path}: is not open`, hint);
  }
  return isPassed(descriptor) && isSameFile(link, descriptor) ? descriptor : undefined;
}

function isOurs(link: string): boolean {
  return realpathSync.native(dirname(link)).startsWith(`${realpathSync.native(dirname(OURS))}/`);
}
