import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { build as esbuild } from "esbuild";
import { build as vite } from "vite";
import webpack from "webpack";

/** Each writes `main.js` into `site` for production, and is told nothing but where its input and output are. */
export const BUNDLERS: Record<string, (entry: string, site: string) => Promise<unknown>> = {
  esbuild: (entry, site) =>
    esbuild({ entryPoints: [entry], outfile: join(site, "main.js"), bundle: true, minify: true }),
  vite: (entry, site) =>
    vite({
      root: dirname(entry),
      logLevel: "error",
      build: { outDir: site, rolldownOptions: { input: entry, output: { entryFileNames: "main.js" } } },
    }),
  async webpack(entry, site) {
    const compiler = webpack({ mode: "production", context: dirname(entry), entry, output: { path: site } });
    const stats = await promisify(compiler.run.bind(compiler))();
    if (stats?.hasErrors()) throw new Error(stats.toString("errors-only"));
  },
};
