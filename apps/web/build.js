// Makes the one file: src/page.html with its style, script, licences and Content-Security-Policy filled in.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** The folder of the installed package that holds a file: `…/node_modules/@noble/hashes` and `@noble/hashes`. */
const PACKAGE_FOLDER = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/;

async function bundle(entry, define = {}) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    define,
    bundle: true,
    minify: true,
    target: "es2023",
    legalComments: "none",
    metafile: true,
    write: false,
  });
  return { code: outputFiles[0].text, files: Object.keys(metafile.inputs) };
}

/** Our licence, and that of each package that has a file among `files`, as HTML. */
function licencesOf(files) {
  const packages = files.map((file) => PACKAGE_FOLDER.exec(file)).filter(Boolean);
  const folders = new Map([["Armour", "../.."], ...packages.map(([folder, name]) => [name, folder])]);
  const texts = [...folders].map(([name, folder]) => `${name}\n\n${readFileSync(`${folder}/LICENSE`, "utf8").trim()}`);
  return texts.join("\n\n\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

const hashOf = (code) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`;

// The worker travels as a string in the page's script, so the script's hash covers it too.
const worker = await bundle("src/worker/main.ts");
const page = await bundle("src/main.ts", { WORKER_CODE: JSON.stringify(worker.code) });
// esbuild escapes "</script", but "<!--" can also make an HTML parser miss the end of a script.
const script = page.code.replaceAll("<!--", "\\x3c!--");
const style = (await bundle("src/style.css")).code;

// A blob: URL names memory, not a server, and a worker made from one is under this same policy.
const policy = [
  "default-src 'none'",
  `script-src ${hashOf(script)}`,
  `style-src ${hashOf(style)}`,
  "worker-src blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const parts = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
  style: `<style>${style}</style>`,
  licences: licencesOf([...worker.files, ...page.files]),
  script: `<script>${script}</script>`,
};
const html = readFileSync("src/page.html", "utf8").replace(/<!-- (\w+) -->/g, (_, name) => parts[name]);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/armour.html", html);
