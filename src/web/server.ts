import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname } from "node:path";

const LOOPBACK: string = "127.0.0.1";

/** Any other name in a request means that an outside site has pointed its own name at this machine. */
const LOOPBACK_HOST: RegExp = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** Bodies by URL path. */
type Files = Map<string, Buffer>;

async function readPage(folder: URL): Promise<Files> {
  const names = (await readdir(folder)).filter((name) => extname(name) in CONTENT_TYPES);
  const bodies = await Promise.all(names.map((name) => readFile(new URL(name, folder))));
  return new Map(names.map((name, i) => [`/${name}`, bodies[i]]));
}

function respond(files: Files, request: IncomingMessage, response: ServerResponse): void {
  const [asked] = (request.url ?? "").split("?");
  const path = asked === "/" ? "/index.html" : asked;
  const body = files.get(path);
  if (!LOOPBACK_HOST.test(request.headers.host ?? "")) response.writeHead(403).end("Forbidden\n");
  else if (request.method !== "GET" && request.method !== "HEAD") response.writeHead(405, { allow: "GET, HEAD" }).end();
  else if (!body) response.writeHead(404).end("Not found\n");
  else {
    response.writeHead(200, {
      "content-type": CONTENT_TYPES[extname(path)],
      "content-length": body.length,
      "cache-control": "no-cache",
      "x-content-type-options": "nosniff",
    });
    response.end(body);
  }
}

/** Serves the built page on loopback. Its files are read up front, so no request ever reaches the file system. */
export async function servePage(folder: URL, port: number): Promise<Server> {
  const files = await readPage(folder);
  const server = createServer((request, response) => respond(files, request, response));
  await once(server.listen(port, LOOPBACK), "listening");
  return server;
}
