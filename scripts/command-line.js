/**
 * What to give `spawn` to run `program` with these exact arguments. On Windows npx is a batch file, which only
 * cmd.exe can run, and Node hands that a line without quoting anything.
 */
export function spawnable(program, args, platform = process.platform) {
  if (platform !== "win32") return { command: program, args, shell: false };
  return { command: [program, ...args.map(quoted)].join(" "), args: [], shell: true };
}

function quoted(argument) {
  // A percent sign is the one character that cmd.exe acts on inside quotes, so it is escaped outside them.
  return argument.split("%").map(inQuotes).join("^%");
}

/** A quote is doubled, and so are the backslashes that would otherwise escape one. */
function inQuotes(text) {
  return `"${text.replace(/(\\+)(?="|$)/g, "$1$1").replaceAll('"', '""')}"`;
}
