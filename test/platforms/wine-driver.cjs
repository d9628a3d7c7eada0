// Runs inside Wine, where the command gets Windows pipes: those of Unix give it EBADF. It takes a job from job.json,
// and leaves what came of it in result.json.
const { spawn } = require("node:child_process");
const { constants, openSync, readFileSync, writeFileSync } = require("node:fs");

/** libuv's flag for a file that no other program may open meanwhile. */
const EXCLUSIVE = 0x10000000;

const { args, cwd, input = "", holds, stopsReading } = JSON.parse(readFileSync("job.json", "utf8"));
if (holds) openSync(holds, constants.O_RDWR | EXCLUSIVE);

const child = spawn(process.execPath, args, { cwd });
const result = { out: "", err: "" };
child.stdin.on("error", () => {}).end(input);
child.stderr.setEncoding("utf8").on("data", (text) => {
  result.err += text;
});
child.stdout.setEncoding("utf8").on("data", (text) => {
  result.out += text;
  if (stopsReading) child.stdout.destroy();
});
child.on("close", (status) => writeFileSync("result.json", JSON.stringify({ status, ...result })));
