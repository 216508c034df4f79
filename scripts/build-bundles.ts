import { build, type BuildOptions } from "esbuild";
import manifest from "../package.json";
import { BROWSER_LIBRARIES, LIBRARIES, PROGRAMS } from "./entries";

const COMMON: BuildOptions = { bundle: true, outdir: "build", logLevel: "warning" };

const NODE: BuildOptions = {
  ...COMMON,
  platform: "node",
  target: "node20",
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
};

/** Chunks stay beside the entries, so a path relative to `import.meta.url` means the same in every file. */
export async function bundleForNode(): Promise<void> {
  await Promise.all([
    build({ ...NODE, entryPoints: { ...LIBRARIES, ...PROGRAMS }, format: "esm", splitting: true }),
    build({
      ...NODE,
      entryPoints: LIBRARIES,
      format: "cjs",
      outExtension: { ".js": ".cjs" },
      define: { "import.meta.url": "importMetaUrl" },
      banner: { js: '"use strict";\nconst importMetaUrl = require("node:url").pathToFileURL(__filename).href;' },
    }),
  ]);
}

export async function bundleForBrowsers(): Promise<void> {
  await build({ ...COMMON, entryPoints: BROWSER_LIBRARIES, format: "esm", target: "es2022", minify: true });
}
