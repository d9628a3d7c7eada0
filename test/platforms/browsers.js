// Firefox and WebKit behind the same few calls. Each needs its Debian package, and neither needs a display.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { vi } from "vitest";

const START_MS = 120_000;
/** WebDriver's names for keys. */
const KEYS = { Control: "\ue009", Enter: "\ue007" };
const lineFrom = (command) => String(execFileSync("bash", ["-c", command])).trim();

/** A browser keeps its settings and caches in `home`, and so leaves the user's alone. */
function environment(home) {
  return { ...process.env, HOME: home, XDG_CACHE_HOME: join(home, "cache"), XDG_DATA_HOME: join(home, "data") };
}

export async function firefox(home) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: lineFrom("command -v firefox-esr || command -v firefox"),
    env: environment(home),
    timeout: START_MS,
  });
  const page = await browser.newPage();
  // The page asks before a draft is left.
  page.on("dialog", (dialog) => dialog.accept());
  return {
    open: (url) => page.goto(url),
    click: (selector) => page.click(selector),
    type: (selector, text) => page.type(selector, text),
    choose: async (selector, path) => (await page.$(selector)).uploadFile(path),
    read: (selector, property) => page.$eval(selector, (element, name) => element[name], property),
    press: (key) => page.keyboard.press(key),
    async control(key) {
      await page.keyboard.down("Control");
      await page.keyboard.press(key);
      await page.keyboard.up("Control");
    },
    run: (expression) => page.evaluate(expression),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK's MiniBrowser, through the WebDriver protocol. */
export async function webkit(home) {
  const binary = lineFrom("dpkg -L libwebkit2gtk-4.1-0 webkit2gtk-driver | grep '/MiniBrowser$'");
  const port = await freePort();
  // In a group of its own, so that the display, the driver and the browser can be ended together.
  const driver = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
    env: { ...environment(home), TMPDIR: home },
  });
  await once(driver, "spawn");
  async function close() {
    process.kill(-driver.pid);
    await once(driver, "exit");
  }

  async function ask(path, body) {
    const response = await fetch(
      `http://127.0.0.1:${port}/${path}`,
      body && { method: "POST", body: JSON.stringify(body) },
    );
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  let session;
  try {
    await vi.waitFor(() => ask("status"), START_MS);
    const alwaysMatch = { "webkitgtk:browserOptions": { binary, args: ["--automation"] } };
    session = `session/${(await ask("session", { capabilities: { alwaysMatch } })).sessionId}`;
  } catch (error) {
    await close();
    throw error;
  }

  async function askElement(selector, path, body) {
    const [id] = Object.values(await ask(`${session}/element`, { using: "css selector", value: selector }));
    return ask(`${session}/element/${id}/${path}`, body);
  }
  const type = (selector, text) => askElement(selector, "value", { text });
  function pressTogether(...names) {
    const keys = names.map((name) => KEYS[name] ?? name);
    const actions = [
      ...keys.map((value) => ({ type: "keyDown", value })),
      ...keys.toReversed().map((value) => ({ type: "keyUp", value })),
    ];
    return ask(`${session}/actions`, { actions: [{ type: "key", id: "keyboard", actions }] });
  }
  return {
    open: (url) => ask(`${session}/url`, { url }),
    click: (selector) => askElement(selector, "click", {}),
    type,
    choose: type,
    read: (selector, property) => askElement(selector, `property/${property}`),
    press: pressTogether,
    control: (key) => pressTogether("Control", key),
    run: (expression) => ask(`${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    close,
  };
}
