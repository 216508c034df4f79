import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { afterAll, beforeEach, onTestFinished } from "vitest";
import { CHROMIUM, launchChromium, NO_CHROMIUM } from "../../scripts/chromium";

const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

/**
 * Gives a suite one Chromium, or skips it. The function returned opens a page for the length of a test;
 * its `complaints` gather errors, and requests to anywhere but the page's own folder, which are not sent.
 */
export function useChromium() {
  let browser: Browser | undefined;
  beforeEach(({ skip }) => skip(!CHROMIUM, NO_CHROMIUM));
  afterAll(() => browser?.close());

  return async (url: string, options?: BrowserContextOptions) => {
    browser ??= await launchChromium();
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    const complaints: string[] = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await page.route(
      ({ href }) => !href.startsWith(new URL(".", url).href) && !href.startsWith("blob:"),
      (route) => (complaints.push(`Outside request: ${route.request().url()}`), route.abort()),
    );
    await page.goto(url);
    return { page, complaints };
  };
}

/** Hosts a folder for the length of a test, as a user's site would, with `html` as its front page. */
export async function host(folder: string, html: string, headers: Record<string, string> = {}) {
  const server = createServer(async ({ url = "/" }, response) => {
    if (url === "/favicon.ico") return response.writeHead(204).end();
    const body = url === "/" ? html : await readFile(join(folder, url)).catch(() => undefined);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(url) || ".html"], ...headers });
    return response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
