// Compiles assembly/ twice over: to WebAssembly with asc, and to JavaScript with esbuild.

import { createHash } from "node:crypto";
import { appendFile, mkdir, readFile, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { DEBUG_STAMP, STAMP_LENGTH, STAMP_SECTION, stampOf } from "../src/core/stamp";
import { writeKernelTypes } from "./build-kernel-types";
import { bundle, defining, replacing } from "./bundle";

const OUT: string = "build/core";
const JS_PLATFORM: string = resolve("assembly/platform-js.ts");

/** Functions with many callers, none of which would gain by a copy. A higher `shrinkLevel` saves more, but slows a first call. */
const NEVER_INLINED: readonly string[] = ["*platform/new*", "*platform/fillInts", "*random/*", "*sorted/*"];

/** esbuild rejects decorators on functions, so the source has `// @inline` and only asc sees the decorator. */
async function readWithDecorators(name: string, folder: string): Promise<string | null> {
  const text = await readFile(resolve(folder, name), "utf8").catch(() => null);
  return text?.replaceAll(/^\/\/ @inline$/gm, "@inline") ?? null;
}

function markNeverInlined(module: binaryen.Module): void {
  for (const pattern of NEVER_INLINED) {
    binaryen.setPassArgument("no-inline", pattern);
    module.runPasses(["no-inline"]);
  }
}

async function compileWasm(target: "release" | "debug"): Promise<void> {
  const transforms = (target === "release" ? [{ afterCompile: markNeverInlined }] : []) as asc.Transform[];
  const { error, stderr } = await asc.main(["--target", target], { readFile: readWithDecorators, transforms });
  if (error) throw new Error(`asc failed on the ${target} build:\n${stderr.toString()}`);
}

/** Appends a custom section: the id 0, its size, and its name and content. Sizes under 128 take one byte. */
async function stamp(path: string, fixed?: string): Promise<void> {
  const bytes = await readFile(path);
  if (stampOf(new WebAssembly.Module(bytes)) !== undefined) return;
  const content = fixed ?? createHash("sha256").update(bytes).digest("hex").slice(0, STAMP_LENGTH);
  const section = [STAMP_SECTION.length, ...Buffer.from(STAMP_SECTION + content)];
  await appendFile(path, Uint8Array.of(0, section.length, ...section));
}

/** The kernels keep their state in module variables, so the bundle becomes a function that makes a fresh set. */
async function compileJs(): Promise<void> {
  const kernels = await bundle({
    entryPoints: ["assembly/index.ts"],
    format: "esm",
    plugins: [replacing(/\/platform$/, JS_PLATFORM)],
    inject: [JS_PLATFORM],
    define: { ASC_FEATURE_SIMD: "false", ASC_NO_ASSERT: "true", min: "Math.min", max: "Math.max", abs: "Math.abs" },
    tsconfigRaw: {},
    minifySyntax: true,
  });
  const [body, exported] = kernels.split(/^export (?=\{)/m);
  const factory = `export default function createKernels() {\n${body}return ${exported.replaceAll(/(\w+) as (\w+)/g, "$2: $1")}}\n`;
  await writeFile(`${OUT}/js-core.js`, factory);
}

async function embed(name: string, text: string): Promise<void> {
  await writeFile(`${OUT}/${name}.js`, `export default ${JSON.stringify(text)};\n`);
}

/** In Node and the page, workers start from a string, which needs no file. They are sent the compiled module. */
async function embedWorker(): Promise<void> {
  const source = await bundle({
    stdin: { contents: 'import { serveAsWorker } from "./src/search/threads/serve"; serveAsWorker();', resolveDir: "." },
    platform: "browser",
    plugins: [defining(/^#wasm-bytes$/, '""')],
    minify: true,
  });
  await embed("worker-source", source);
}

export async function buildCores(): Promise<void> {
  await mkdir(OUT, { recursive: true });
  await Promise.all([compileWasm("release"), compileWasm("debug"), compileJs()]);
  await Promise.all([stamp("build/swarmtour.wasm"), stamp(`${OUT}/debug.wasm`, DEBUG_STAMP)]);
  await embed("wasm-bytes", await readFile("build/swarmtour.wasm", "hex"));
  await Promise.all([embedWorker(), writeKernelTypes(`${OUT}/kernels.d.ts`)]);
}
