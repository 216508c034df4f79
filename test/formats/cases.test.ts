// expected.jsonl gives each input's optimal length, found by trying every order, or its exit code and message.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { expect, it } from "vitest";
import { EXIT_OF_ERROR } from "../../src/cli/exit-codes";
import { applyProblemFlags } from "../../src/formats/overrule";
import { readProblem } from "../../src/formats";
import { solve } from "../../src/index";

const read = (path) => readFileSync(new URL(`cases/${path}`, import.meta.url));
const cases = read("expected.jsonl").toString().trim().split("\n").map((line) => JSON.parse(line));

async function solveCase({ file, args = [] }) {
  const { values } = parseArgs({ args, options: { open: { type: "boolean" }, start: { type: "string" } } });
  return solve(applyProblemFlags(readProblem(read(`inputs/${file}`)), values));
}

it.each(cases.filter(({ exit }) => !exit))("$file has the length $length", async (given) => {
  const { length } = await solveCase(given);
  expect(Math.abs(length - given.length)).toBeLessThanOrEqual(1e-9 * Math.abs(given.length));
});

it.each(cases.filter(({ exit }) => exit))("$file is refused with /$mentions/", async (given) => {
  const error = await solveCase(given).catch((reason) => reason);
  expect(EXIT_OF_ERROR[error.code]).toBe(given.exit);
  expect(error.message).toMatch(new RegExp(given.mentions, "i"));
});
