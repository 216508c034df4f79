// Builds everything that is published into build/.
import { chmod, readdir, rm, writeFile } from "node:fs/promises";
import { existsSync } from "node:fs";
import { bundleForBrowsers, bundleForNode } from "./build-bundles";
import { writeDeclarations } from "./build-declarations";

/** Chunks are named by their content, so those of an earlier build would pile up. */
async function clean(): Promise<void> {
  const stale = (await readdir("build")).filter((name) => name !== ".gitignore");
  await Promise.all(stale.map((name) => rm(`build/${name}`, { recursive: true })));
}

await clean();
const cores = "./build-cores";
if (existsSync("scripts/build-cores.ts")) await (await import(cores)).buildCores();
await Promise.all([bundleForNode(), bundleForBrowsers(), writeDeclarations()]);
if (existsSync("build/cli.js")) await chmod("build/cli.js", 0o755);
// Without this file npm would obey build/.gitignore and pack nothing.
await writeFile("build/.npmignore", "/core/\n");
