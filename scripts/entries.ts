import { existsSync } from "node:fs";

/** Source files by the name of their bundle in build/. */
export type Entries = Record<string, string>;

const present = (entries: Entries): Entries =>
  Object.fromEntries(Object.entries(entries).filter(([, source]) => existsSync(source)));

/** What Node programs import. Each is built as ESM and CommonJS, with declarations for both. */
export const LIBRARIES: Entries = present({
  index: "src/index.ts",
  formats: "src/formats/index.ts",
  pool: "src/pool/index.ts",
  queue: "src/queue/index.ts",
});

/** What Node runs rather than imports. */
export const PROGRAMS: Entries = present({
  cli: "src/cli/main.ts",
  "pool-worker": "src/pool/worker.ts",
});

/** What pages import. Each is one file that needs no other. */
export const BROWSER_LIBRARIES: Entries = present({
  browser: "src/index.ts",
  "formats-browser": "src/formats/index.ts",
});
