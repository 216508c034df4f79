// Writes build/browser.js and its CommonJS twin. The whole solver stands in one function that refers to nothing outside
// itself. The module calls that function for its exports, and workers start from its text, so a page loads one copy
// and hosts no file.

import { readdir, readFile, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { build } from "esbuild";
import { bundle, defining, replacing } from "./bundle";
import { LIBRARIES } from "./entries";

const ENTRY: string = `
  export * from "./${LIBRARIES.index}";
  export { serveAsWorker } from "./src/search/threads/serve";`;

const LEFT_AS_WRITTEN: Record<string, boolean> = {
  // Without this, esbuild wraps every `yield*` in a helper, in plain generators too.
  "async-generator": true,
  // These lower without helpers. And webpack's minifier turns a lowered `(yield* a) ?? b` into `yield* (a ?? b)`.
  "nullish-coalescing": true,
  "optional-chain": true,
  "logical-assignment": true,
};

async function publicNames(): Promise<string[]> {
  const { metafile } = await build({ entryPoints: [LIBRARIES.index], format: "esm", metafile: true, write: false });
  return Object.values(metafile.outputs)[0].exports;
}

async function wordsIn(folder: string, pattern: RegExp): Promise<string[]> {
  const files = (await readdir(folder, { recursive: true })).filter((name) => name.endsWith(".ts"));
  const texts = await Promise.all(files.map((name) => readFile(`${folder}/${name}`, "utf8")));
  return texts.flatMap((text) => text.match(pattern) ?? []);
}

/**
 * The names of private members, which may be shortened. That is done by name alone, so those are left that are also
 * a kernel's, a public type's or the platform's, or that stand in quotes.
 */
async function privateNames(wasm: Uint8Array<ArrayBuffer>): Promise<RegExp> {
  const kept = new Set([
    WebAssembly.Module.exports(new WebAssembly.Module(wasm)).map(({ name }) => name),
    await wordsIn("src/base", /\w+/g),
    await wordsIn("src", /(?<=")\w+(?=")/g),
    await wordsIn("node_modules/typescript/lib", /(?<=^ +(?:readonly )?)\w+(?=\??[:(<])/gm),
  ].flat());
  const names = await wordsIn("src", /(?<=\bprivate (?:readonly |static |async )*\*?)\w+(?=[!?]?[:(<])/g);
  return new RegExp(`^(?:${names.filter((name) => !kept.has(name)).join("|")})$`);
}

/** Leaves the exports of ENTRY in `solver`, and expects `wasmText` and `solverFunction` around it. */
async function functionBody(wasm: Uint8Array<ArrayBuffer>): Promise<string> {
  return bundle({
    mangleProps: await privateNames(wasm),
    stdin: { contents: ENTRY, resolveDir: "." },
    globalName: "solver",
    plugins: [
      replacing(/^#spawn$/, resolve("src/search/threads/spawn-bundled.ts")),
      replacing(/\/wasm-bytes$/, resolve("src/core/wasm-bytes-compact.ts")),
      defining(/^#wasm-bytes$/, "wasmText"),
      defining(/^#solver-function$/, "solverFunction"),
    ],
    // A user's bundler would lower newer syntax with helpers outside the function. Ours puts them inside.
    target: "es2015",
    supported: LEFT_AS_WRITTEN,
    // Fields become plain assignments, which need no helper and stay as quick.
    tsconfigRaw: { compilerOptions: { strict: true, useDefineForClassFields: false } },
    minify: true,
  });
}

/** What src/core/wasm-bytes-compact.ts reads. That file imports a product of the build, so its constants are repeated. */
function compactText(bytes: Uint8Array): string {
  const [BASE, FIRST_DIGIT] = [85, 40];
  const spell = (byte: number): string =>
    (byte < BASE ? "" : String.fromCharCode(FIRST_DIGIT - Math.floor(byte / BASE))) + String.fromCharCode(FIRST_DIGIT + (byte % BASE));
  return Array.from(bytes, spell).join("");
}

/** The WebAssembly stays outside the function, since workers are sent the compiled module. */
export async function buildBrowserSolver(): Promise<void> {
  const wasm = await readFile("build/swarmtour.wasm");
  const [body, names] = await Promise.all([functionBody(wasm), publicNames()]);
  const exported = `{ ${names.join(", ")} }`;
  const definition = `function swarmtour(wasmText, solverFunction) {\n${body}return solver;\n}`;
  const call = `const ${exported} = swarmtour(${JSON.stringify(compactText(wasm))}, swarmtour);`;
  await writeFile("build/browser.js", `${definition}\nexport ${call}\n`);
  await writeFile("build/browser.cjs", `"use strict";\n${definition}\n${call}\nmodule.exports = ${exported};\n`);
}
