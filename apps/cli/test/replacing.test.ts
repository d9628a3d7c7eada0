import { chmodSync, chownSync, statSync } from "node:fs";
import { describe, expect } from "vitest";
import { ONE, test } from "./command.js";

const [OWNER, GROUP, USER, USERS_GROUP] = [1001, 1002, 1003, 1004];

/** Runs decode with `code` done first, inside its process. */
function decodeAfter(box, code, flags, piped = false) {
  box.write("in", ONE);
  box.write("tmp/first.cjs", code);
  return box.shell(`cat in | NODE_OPTIONS='-r ./tmp/first.cjs' armour decode ${piped ? "-" : "in"} ${flags}`);
}

describe.for(["-o a --force", "-d . --force"])("a file replaced by %s", (flags) => {
  function replace(box, mode, code = "") {
    box.write("a", "old");
    chownSync(box.path("a"), OWNER, GROUP);
    chmodSync(box.path("a"), mode);
    chmodSync(box.path(""), 0o777);
    expect(decodeAfter(box, code, flags)).toMatchObject({ status: 0, err: "" });
    const stats = statSync(box.path("a"));
    return [stats.uid, stats.gid, stats.mode & 0o7777, `${box.read("a")}`];
  }
  // The command is loaded as root, since another user may not be able to read the checkout.
  const asUser = (groups) => `const fs = require("node:fs");
    for (const name of ["openSync", "mkdirSync"]) {
      const call = fs[name];
      fs[name] = (path, ...rest) => {
        if (String(path).includes(".armour-") && process.getuid() === 0) {
          process.setgroups([${groups}]); process.setgid(${USERS_GROUP}); process.setuid(${USER});
        }
        return call(path, ...rest);
      };
    }`;
  const asRoot = test.skipIf(process.getuid?.() !== 0);

  asRoot("keeps its owner, group and permissions", ({ box }) => {
    expect(replace(box, 0o640)).toEqual([OWNER, GROUP, 0o640, "hello"]);
  });

  asRoot("keeps its group for a member who is not its owner", ({ box }) => {
    expect(replace(box, 0o640, asUser([GROUP]))).toEqual([USER, GROUP, 0o640, "hello"]);
  });

  asRoot.for([
    ["640", "600"],
    ["664", "644"],
    ["604", "600"],
  ])("goes from %s to %s where its group cannot be kept", ([before, after], { box }) => {
    const [old, now] = [before, after].map((mode) => Number.parseInt(mode, 8));
    expect(replace(box, old, asUser([]))).toEqual([USER, USERS_GROUP, now, "hello"]);
  });

  test("is synced before the rename, and a new one is not", ({ box }) => {
    const trace = `const fs = require("node:fs");
      for (const name of ["fsyncSync", "renameSync"]) {
        const call = fs[name];
        fs[name] = (...args) => (fs.writeSync(2, name + " "), call(...args));
      }`;
    expect(decodeAfter(box, trace, flags).err).toBe("renameSync ");
    expect(decodeAfter(box, trace, flags).err).toBe("fsyncSync renameSync ");
  });

  test("stays as it was if the sync fails", ({ box }) => {
    box.write("a", "old");
    const failing = `require("node:fs").fsyncSync = () => {
      throw Object.assign(new Error("EIO: i/o error, fsync"), { code: "EIO", syscall: "fsync" });
    };`;
    expect(decodeAfter(box, failing, flags)).toMatchObject({ status: 2, err: expect.stringMatching(/i\/o error/) });
    expect(`${box.read("a")}`).toBe("old");
  });

  test.for([false, true])("stays as it was if a signal comes during the sync; piped input: %s", (piped, { box }) => {
    box.write("a", "old");
    const signalled = 'require("node:fs").fsyncSync = () => process.kill(process.pid, "SIGTERM");';
    expect(decodeAfter(box, signalled, flags, piped).status).toBe(128 + 15);
    expect([`${box.read("a")}`, box.files()]).toEqual(["old", ["a", "in", "tmp/first.cjs"]]);
  });
});
