import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import {
  jsonLines, library, parseLines, PATIENTLY, problemOf, problems, runCli, startCli, timeless,
} from "../pool/support";

const folder = mkdtempSync(join(tmpdir(), "swarmtour-batch-"));
afterAll(() => rmSync(folder, { recursive: true }));

const PAIR = '"points":[[0,0],[3,4]]';
const NO_TOUR = '{"matrix":[[0,1,null],[1,0,null],[null,null,0]]}';

test.each(["1", "2"])("each line equals the library's result, on %s threads", async (threads) => {
  const inputs = problems(200);
  const text = jsonLines(inputs.map((problem, id) => ({ id, ...problem })));
  const { code, stdout, stderr } = await runCli(["batch", "-", "--threads", threads, "--seed", "9"], text);
  expect([code, stderr]).toEqual([0, ""]);
  expect(parseLines(stdout).map(timeless)).toEqual(
    inputs.map((problem, id) => timeless({ id, ...library.solveSync(problem, { seed: 9 }) })),
  );
});

test("bad lines get errors in their places, and exit 2", async () => {
  const lines = [`{"id":"cut",${PAIR}`, "", "[1]", '{"points":"x","id":0}', NO_TOUR, `{${PAIR}}`];
  const { code, stdout, stderr } = await runCli(["batch", "-"], lines.join("\r\n"));
  expect(parseLines(stdout)).toMatchObject([
    { id: "cut", error: { code: "INVALID_FILE", line: 1 } },
    { id: null, error: { code: "INVALID_PROBLEM", line: 3 } },
    { id: 0, error: { code: "INVALID_PROBLEM", line: 4 } },
    { id: null, error: { code: "NO_TOUR_EXISTS", line: 5 } },
    { id: null, length: 10 },
  ]);
  expect([code, stderr]).toEqual([2, "swarmtour: 4 of 5 lines failed\n"]);
});

test.each([[NO_TOUR, 3, 1], ["", 0, 0]])("%j exits %i", async (input, exit, lines) => {
  const { code, stdout } = await runCli(["batch", "-"], input);
  expect([code, parseLines(stdout).length]).toEqual([exit, lines]);
});

test("ids come back as they were spelt", async () => {
  const ids = ["9007199254740993", '"007"', '{"route":[1]}', "false"];
  const { stdout } = await runCli(["batch", "-"], ids.map((id) => `{${PAIR},"id":${id}}\n`).join(""));
  expect(stdout.match(/(?<=^\{"id":).*(?=,"tour")/gm)).toEqual(ids);
});

test("problem flags apply to each line", async () => {
  const line = { points: [[0, 0], [1, 1], [2, 2]], labels: ["a", "b", "c"] };
  const { stdout } = await runCli(["batch", "-", "--open", "--start", "c", "--metric", "manhattan"], jsonLines([line]));
  expect(parseLines(stdout)).toMatchObject([{ tour: [2, 1, 0], length: 4 }]);
});

test("a gzip file is solved into a file, and never over itself", async () => {
  const [input, output] = [join(folder, "in.jsonl.gz"), join(folder, "out.jsonl")];
  writeFileSync(input, gzipSync(`{${PAIR}}`));
  const refusal = { code: 2, stderr: expect.stringContaining("it is the input") };
  expect(await runCli(["batch", input, "-o", input])).toMatchObject(refusal);
  expect(await runCli(["batch", input, "-o", output])).toMatchObject({ code: 0, stdout: "" });
  expect(parseLines(readFileSync(output, "utf8"))).toMatchObject([{ length: 10 }]);
});

test.each([
  [["batch", join(folder, "absent.jsonl")], "", /absent\.jsonl: no such file/],
  [["batch", "-", "--fls-rate", "0.5"], `{${PAIR}}`, /--fls-rate/],
  [["batch", "-"], gzipSync(`{${PAIR}}`).subarray(0, 15), /gzip data is damaged/],
])("%j is refused as a whole", async (args, input, message) => {
  expect(await runCli(args, input)).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("a line is answered while the input is open, and Ctrl-C writes the best tours so far", async () => {
  const run = startCli("batch", "-", "--time-limit", "3600");
  run.child.stdin.write(jsonLines([problemOf(3), problemOf(300)]));
  await expect.poll(() => run.stdout, PATIENTLY).toContain("\n");
  run.child.kill("SIGINT");
  expect(await run.exited).toBe(130);
  expect(parseLines(run.stdout).map(({ stopReason }) => stopReason)).toEqual(["optimal", "aborted"]);
});
