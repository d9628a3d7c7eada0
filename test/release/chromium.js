import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

/** The browser in `CHROMIUM` or on the PATH. Playwright itself turns off its background networking. */
export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? String(execFileSync("bash", ["-c", "command -v chromium"])).trim();
  return chromium.launch({ executablePath, args: ["--disable-quic", "--disable-gpu"] });
}
