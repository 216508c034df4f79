import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { type RequestOptions, request } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { servePage } from "../../src/web/server";
import { startUi } from "../support/ui";

let ui: Awaited<ReturnType<typeof startUi>>;
beforeAll(async () => void (ui = await startUi()));
afterAll(() => ui.stop());

/** Unlike fetch, this sends a path just as it is written. */
function ask(options: RequestOptions) {
  return new Promise((resolve, reject) => {
    request(ui.url, options, async (response) => resolve({ status: response.statusCode, body: await text(response) }))
      .on("error", reject)
      .end();
  });
}

test("gives out each of the page's files", async () => {
  for (const name of readdirSync("build/page")) {
    expect(await ask({ path: `/${name}` })).toEqual({ status: 200, body: readFileSync(`build/page/${name}`, "utf8") });
  }
  expect(await ask({ path: "/?a=1" })).toEqual({ status: 200, body: readFileSync("build/page/index.html", "utf8") });
});

test.for([
  "/cli.js", "/package.json", "/../cli.js", "/../../package.json", "/%2e%2e/cli.js", "/..%2fcli.js", "/..\\cli.js",
  "//page.js", "/page.js/", "/page.js%00", "/%", "/constructor",
])("gives out nothing for %s", async (path) => {
  expect(await ask({ path })).toEqual({ status: 404, body: "Not found\n" });
});

test("only reads, and only under a loopback name", async () => {
  expect(await ask({ method: "PUT" })).toMatchObject({ status: 405 });
  expect(await ask({ method: "HEAD" })).toEqual({ status: 200, body: "" });
  expect(await ask({ headers: { host: "localhost:1234" } })).toMatchObject({ status: 200 });
  expect(await ask({ headers: { host: "elsewhere.test" } })).toMatchObject({ status: 403 });
});

test("listens on loopback alone", async () => {
  const server = await servePage(new URL("../../build/page/", import.meta.url), 0);
  const { address } = server.address() as AddressInfo;
  server.close();
  expect(address).toBe("127.0.0.1");
});

test("a port that is taken, or is no port, is a usage error", () => {
  for (const port of [new URL(ui.url).port, "70000", "abc"]) {
    const command = ["build/cli.js", "ui", "--port", port];
    const { status, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
    expect(status).toBe(2);
    expect(stderr).toContain(port);
    expect(stderr).toContain("--port");
  }
});
