import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readLines } from "../../src/cli/batch/read-lines";
import { collect } from "../pool/support";

async function* inChunks(bytes: Buffer, size: number) {
  for (let from = 0; from < bytes.length; from += size) yield bytes.subarray(from, from + size);
}

const TEXT = '"Zürich €"\r\n\r\n \t\n"last"';
const utf16 = Buffer.from(`\uFEFF${TEXT}`, "utf16le");

test.each(Object.entries({
  "UTF-8": Buffer.from(TEXT),
  "UTF-8 with a mark": Buffer.from(`\uFEFF${TEXT}\n\n`),
  "UTF-16LE": utf16,
  "UTF-16BE": Buffer.from(utf16).swap16(),
  "Windows-1252": Buffer.from(TEXT.replace("€", "\x80"), "latin1"),
  gzip: gzipSync(utf16),
  "gzip in two members": Buffer.concat([gzipSync(TEXT.slice(0, 5)), gzipSync(TEXT.slice(5))]),
}))("%s is read alike however it is cut", async (_, bytes) => {
  for (const size of [1, 3, 1000]) {
    expect(await collect(readLines(inChunks(bytes, size)))).toEqual([
      { line: 1, text: '"Zürich €"' },
      { line: 4, text: '"last"' },
    ]);
  }
});

test("the limit applies to each line, and spares the next", async () => {
  const lines = await collect(readLines(inChunks(Buffer.from("12345\n123456\n54321\n1234567"), 2), 5));
  expect(lines.map(({ text }) => text)).toEqual(["12345", null, "54321", null]);
});
