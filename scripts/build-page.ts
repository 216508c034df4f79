import { copyFile } from "node:fs/promises";
import { build } from "esbuild";

/** The script is a classic one, since browsers refuse to load modules from a file:// address. */
export async function buildPage(): Promise<void> {
  await build({
    entryPoints: [{ in: "src/web/main.ts", out: "page" }, { in: "src/web/styles/page.css", out: "page" }],
    outdir: "build/page",
    bundle: true,
    minify: true,
    format: "iife",
    loader: { ".csv": "text", ".tsp": "text" },
    target: "es2022",
    logLevel: "warning",
  });
  for (const name of ["index.html", "icon.svg"]) await copyFile(`src/web/${name}`, `build/page/${name}`);
}
