import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

/** Where Chromium is, for the browser's tests and benchmark: CHROMIUM_BIN, or else on the PATH. */
export const CHROMIUM: string | undefined =
  process.env.CHROMIUM_BIN ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find((path) => existsSync(path));

export const NO_CHROMIUM: string = "needs Chromium: put it on the PATH or set CHROMIUM_BIN";

export function launchChromium(): Promise<Browser> {
  if (!CHROMIUM) throw new Error(`This ${NO_CHROMIUM}`);
  return chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
}
