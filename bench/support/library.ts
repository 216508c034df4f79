import { existsSync } from "node:fs";
import type * as Library from "../../src/index";

const BUILT: URL = new URL("../../build/index.js", import.meta.url);

/** The library as users get it. Benchmarks time the bundle, since the sources run differently under tsx. */
export async function loadLibrary(): Promise<typeof Library> {
  if (!existsSync(BUILT)) throw new Error("build/index.js is missing: run `npm run build` first");
  return (await import(BUILT.href)) as typeof Library;
}
