import { describe, expect } from "vitest";
import { has, test } from "./command.js";

describe("completion", () => {
  /** The words offered for the last word, and "(files)" if bash is left to offer those when there are none. */
  function bashOffers(box, line) {
    const words = line.split(" ");
    const script = `eval "$(armour completion bash)"
      fallback="(files)"; compopt() { fallback="\${4:+($4)}"; }
      COMP_WORDS=(armour ${words.map((word) => `'${word}'`).join(" ")}); COMP_CWORD=${words.length}
      _armour armour '${words.at(-1).replace("=", "")}'; echo -n "\${COMPREPLY[*]:-$fallback}"`;
    return box.shell(script).out;
  }

  test.for([
    ["de", "decode"],
    ["decode --me", "--message --mend-typo"],
    ["decode ", "(files)"],
    ["decode -o ", "(files)"],
    ["decode -d ", "(dirnames)"],
    ["decode --field ", ""],
    ["decode --field =", ""],
    ["decode --field = a", ""],
    ["decode --field a ", "(files)"],
    ["decode --field = a ", "(files)"],
    ["repair --max-size ", ""],
    ["verify --color a", "auto always"],
    ["verify --color = n", "never"],
    ["encode -f a = b", ""],
    ["encode --field = a = b", ""],
    ["encode -F a", ""],
    ["encode -F a = b", "(files)"],
    ["completion x", ""],
    ["rsa ", "decrypt encrypt sign verify key --help"],
    ["rsa verify --s", "--signature --scheme --strict"],
    ["rsa sign --scheme ", "pss pkcs1v15"],
    ["rsa decrypt -k ", "(files)"],
  ])("after %j, bash offers %j", ([line, offered], { box }) => {
    expect(bashOffers(box, line)).toBe(offered);
  });

  test.skipIf(!has("fish"))("fish completes a command's flags", ({ box }) => {
    const script = `armour completion fish > script; HOME=$PWD fish -c 'source script; complete -C "armour encode --le"'`;
    expect(box.shell(script).out).toMatch(/^--level\t/);
  });

  test.skipIf(!has("fish"))("fish tells a command of rsa from its namesake", ({ box }) => {
    const offers = (line) => box.shell(`HOME=$PWD fish -c 'source script; complete -C "armour ${line}"' | cut -f1`).out;
    box.write("script", box.run(["completion", "fish"]).out);
    expect(["rsa s", "rsa verify --si", "rsa verify --q", "verify --si"].map(offers)).toEqual([
      "sign\n",
      "--signature\n",
      "",
      "",
    ]);
  });

  test.skipIf(!has("zsh"))("zsh takes its script", ({ box }) => {
    const script = `armour completion zsh > script; zsh -fc 'autoload compinit; compinit -Du; source ./script; echo $_comps[armour]'`;
    expect(box.shell(script)).toMatchObject({ out: "_armour\n", err: "" });
  });

  test("another shell is wrong usage", ({ box }) => {
    expect(box.run(["completion", "csh"])).toMatchObject({
      status: 2,
      err: expect.stringContaining("bash, zsh, fish"),
    });
  });
});
