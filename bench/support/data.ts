import { existsSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";

/** The folders of DATA_DIR that hold instances in TSPLIB's format, each with a best.tsv of files and lengths. */
const COLLECTIONS: readonly string[] = ["large", "road", "national-and-vlsi"];
const PROVED: string = "national-and-vlsi";

function rowsOf(collection: string): string[][] {
  const table = join(process.env.DATA_DIR ?? "", collection, "best.tsv");
  if (!process.env.DATA_DIR || !existsSync(table)) return [];
  return readFileSync(table, "utf8").trim().split("\n").slice(1).map((line) => line.split("\t"));
}

/** All instances of one of those folders. */
export function namesInData(collection: string): string[] {
  const names = rowsOf(collection).map(([file]) => parse(file).name);
  if (names.length === 0) throw new Error(`Set DATA_DIR to a folder with ${collection}/best.tsv`);
  return names;
}

/** The file and best known length of an instance of DATA_DIR, named as its file is without the ending. */
export function findInData(name: string): { path: string; best: number; isProved: boolean } | undefined {
  for (const collection of COLLECTIONS) {
    const row = rowsOf(collection).find(([file]) => parse(file).name === name);
    if (row) return { path: join(process.env.DATA_DIR ?? "", collection, row[0]), best: Number(row[1]), isProved: collection === PROVED };
  }
  return undefined;
}
