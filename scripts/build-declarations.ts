import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import ts from "typescript";
import { LIBRARIES } from "./entries";

/** Node's resolution wants each module format's own declarations, and imports that spell out their extension. */
const FORMATS = [
  { declaration: ".d.ts", module: ".js" },
  { declaration: ".d.cts", module: ".cjs" },
] as const;

const RELATIVE_IMPORT: RegExp = /(?<=(?:from |import\(?\s?)")\.\.?(?:\/[^"]*)?(?=")/g;

/** What an import of the raw .wasm gives is up to the host; `wasmModule` takes it where that is a compiled module. */
const WASM_DECLARATION: string = "declare const wasmModule: object;\nexport = wasmModule;\n";

function createProgram(): ts.Program {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
  // Checking is left to `npm run typecheck`, which keeps the build quick.
  const emitOnly = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  return ts.createProgram(Object.values(LIBRARIES), { ...options, ...emitOnly });
}

function declarationOf(program: ts.Program, source: string): string {
  let declaration = "";
  program.emit(program.getSourceFile(source), (_, text) => (declaration = text));
  if (declaration === "") throw new Error(`No declarations could be made for ${source}; try "npm run typecheck".`);
  return declaration;
}

function resolve(program: ts.Program, specifier: string, importer: string): string {
  const { resolvedModule } = ts.resolveModuleName(specifier, importer, program.getCompilerOptions(), ts.sys);
  if (!resolvedModule) throw new Error(`${importer} imports ${specifier}, which does not exist.`);
  return path.posix.normalize(resolvedModule.resolvedFileName);
}

/** Writes to build/types/ the declarations that the entry points reach, and no others. */
export async function writeDeclarations(): Promise<void> {
  const program = createProgram();
  const reached = new Set(Object.values(LIBRARIES));
  for (const source of reached) {
    const declaration = declarationOf(program, source);
    const target = source.replace(/^src/, "build/types");
    await mkdir(path.dirname(target), { recursive: true });
    for (const format of FORMATS) {
      const text = declaration.replace(RELATIVE_IMPORT, (specifier) => {
        const imported = resolve(program, specifier, source);
        reached.add(imported);
        const relative = path.posix.relative(path.posix.dirname(source), imported).replace(/\.ts$/, format.module);
        return relative.startsWith("../") ? relative : `./${relative}`;
      });
      await writeFile(target.replace(/\.ts$/, format.declaration), text);
    }
  }
  await writeFile("build/types/wasm.d.cts", WASM_DECLARATION);
}
