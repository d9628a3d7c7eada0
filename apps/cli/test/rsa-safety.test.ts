// No run loses an input or shows a key.
import { rootCertificates } from "node:tls";
import { describe, expect } from "vitest";
import { has, ONE, TWO_FIELDS } from "./command.js";
import { KEY, ORDER, PLAIN, SHOP, test } from "./rsa.js";

const PEM = KEY.export({ type: "pkcs8", format: "pem" });
const contentsOf = (box) => Object.fromEntries(box.files().map((name) => [name, `${box.read(name)}`]));

describe("an output replaces an input only if it holds that input", () => {
  test.for([
    "rsa sign -k k.private r.asc -o r.asc --force",
    "rsa sign -k k.private r.asc -o ./link --force",
    "rsa sign -k k.private -o r.asc --force < r.asc",
    "rsa sign -k k.private r.asc >> r.asc",
    "rsa sign -k k.private --each r-1.asc r.asc -o r.asc --force",
    "rsa decrypt -k k.private --message 1 r.asc -o r.asc --force",
    "repair --each --message 2 r.asc -o r.asc --force",
    "decode --field a.txt r-1.asc -o r-1.asc --force",
    "rsa key server.pem -o server.pem --force",
  ])("%s is refused", (line, { box, rsa: _ }) => {
    const files = { "r.asc": ORDER + ONE, "r-1.asc": TWO_FIELDS, "server.pem": PEM + rootCertificates[0] };
    for (const [name, text] of Object.entries(files)) box.write(name, text);
    box.shell("ln -s r.asc link");
    const before = contentsOf(box);
    expect(box.shell(`armour ${line}`)).toMatchObject({ status: 2, err: expect.stringContaining("would be lost") });
    expect(contentsOf(box)).toEqual(before);
  });

  test.for(["r-1.asc r.asc", "r.asc r-1.asc"])("sign --each -d . %s keeps both", (files, { box, rsa }) => {
    box.shell("echo 1 > r.asc; echo 2 > r-1.asc");
    expect(rsa(`sign -k k.private --each -d . --force ${files}`).status).toBe(2);
    expect(contentsOf(box)).toMatchObject({ "r.asc": "1\n", "r-1.asc": "2\n" });
  });

  test("a ciphertext, a plaintext and a key may", ({ box, rsa }) => {
    const lines = ["decrypt -k k.private order.asc", "encrypt -k k.public order.asc", "key k.private"];
    expect(lines.map((line) => rsa(`${line} -o ${line.split(" ").at(-1)} --force`).status)).toEqual([0, 0, 0]);
    expect([`${box.read("k.private")}`, rsa("decrypt -k k.private order.asc").out]).toEqual([PEM, PLAIN]);
  });
});

test
  .skipIf(process.platform !== "linux")
  .for([
    "cat k.private order.asc | armour rsa sign -k /dev/fd/0",
    "cat k.private order.asc | armour rsa sign -k - /proc/self/fd/0",
    "ln -s /dev/stdin in; cat k.private order.asc | armour rsa sign -k in --each order.asc -",
    "cat k.private order.asc | armour rsa sign -k /dev/fd/3 3<&0",
    "armour rsa sign -k /dev/fd/0 < k.private",
    "echo throwaway | armour rsa sign -k locked --password-file /dev/fd/0",
    "mkfifo pipe; armour rsa sign -k pipe ./pipe",
    "echo a | armour encode -F b=/dev/fd/0 -",
  ])("what can be read once is not read twice: %s", (script, { box, rsa: _ }) => {
  expect(box.shell(script)).toMatchObject({ status: 2, out: "", err: expect.stringContaining("is given twice") });
});

describe.for(
  Object.entries({
    PEM,
    "PEM on one line": PEM.replaceAll("\n", "\\n"),
    dump: SHOP.private,
    JWK: JSON.stringify(KEY.export({ format: "jwk" })),
  }),
)("a key as an argument, %s,", ([, secret]) => {
  const partsIn = (text) => [...secret.matchAll(/(?=([\w+/]{12}))/g)].filter(([, part]) => text.includes(part));

  test.for([
    "rsa decrypt -k KEY order.asc",
    "rsa decrypt --key=KEY order.asc",
    "rsa decrypt -k k.private --each -- KEY",
    "rsa decrypt -k k.private --each -d KEY order.asc",
    "rsa decrypt -k k.private --dialect KEY",
    "rsa sign -k locked --password-file KEY",
    "rsa key KEY",
    "rsa key k.private -o KEY",
    "decode order.asc --field KEY",
    "encode -F KEY",
    "KEY decode",
  ])("is not shown by %s", (line, { box, rsa: _ }) => {
    const before = box.files();
    const { status, out, err } = box.run(line.split(" ").map((word) => word.replace("KEY", () => secret)));
    expect([status > 0, partsIn(out + err), box.files()]).toEqual([true, [], before]);
    expect(err).toMatch(/hint: .*printenv KEY/s);
  });

  test("nor when the shell has cut it into words", ({ box }) => {
    const { status, err } = box.run(["verify", "--", ...secret.trim().split(/\s+/)]);
    expect([status, partsIn(err)]).toEqual([2, []]);
  });
});

test.skipIf(!has("printenv"))("the way to pass a key that the hint gives works", ({ box, rsa: _ }) => {
  const script = "export KEY=$(cat k.private); armour rsa decrypt -k <(printenv KEY) order.asc";
  expect(box.shell(script).out).toBe(PLAIN);
});

test("a long text that is meant, and a file with a line break in its name, are not taken for secrets", ({ box }) => {
  box.write("a\nb", "prose");
  expect(box.run(["encode", "-f", `key=${PEM}`])).toMatchObject({ status: 0, err: "" });
  expect(box.run(["decode", "a\nb"]).err).toMatch(/^armour: a\\nb: /);
});
