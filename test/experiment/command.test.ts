import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, it } from "vitest";
import { solveSync } from "../../build/index.js";
import { randomPoints } from "../support/oracle";

const cwd = mkdtempSync(join(tmpdir(), "swarmtour-experiment-"));
const problem = { points: randomPoints(30, 1) };
writeFileSync(join(cwd, "a.json"), JSON.stringify(problem));
writeFileSync(join(cwd, "optima.tsv"), "name\toptimum\na\t1000\n");
afterAll(() => rmSync(cwd, { recursive: true }));

function experiment(flags) {
  const args = [resolve("build/cli.js"), "experiment", "a.json", ...flags.split(" ")];
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
}

it("gives the lengths that solve gives for each setting and seed, and writes each file", () => {
  const { status, stdout } = experiment(
    "--optima optima.tsv --runs 2 --seed 5 --iterations 5 --vary fls-rate=0.25,0 --json -o out.csv -o out.svg",
  );
  expect(status).toBe(0);
  const { rows } = JSON.parse(stdout).stages[0];
  const lengths = (flsRate) =>
    [5, 6].map((seed) => solveSync(problem, { preset: "paper", iterations: 5, flsRate, seed }).length);
  expect(rows.map((row) => row.runs.map((run) => run.length))).toEqual([lengths(0.25), lengths(0)]);
  expect(rows[0].bestGap).toBeCloseTo(Math.min(...lengths(0.25)) / 10 - 100);
  expect(readFileSync(join(cwd, "out.csv"), "utf8")).toMatch(/^stage,instance,.*\n1,a,.*\n1,a,.*\n$/);
  expect(readFileSync(join(cwd, "out.svg"), "utf8")).toContain("--fls-rate 0.25");
});

it("runs the paper's five stages by default, and warns of an optimum that is beaten", () => {
  const { stdout, stderr } = experiment("--staged --runs 1 --iterations 2 --optimum 1e9");
  expect(stdout.match(/(?<=^Stage \d: ).*/gm)).toEqual(["c1", "c2", "v-max", "diversity", "fls-rate"]);
  expect(stderr).toContain("a: a tour is shorter than the optimum given");
});

it.each([
  ["--vary colour=1", "It can vary"],
  ["--vary c1=0.5,", "must be a number"],
  ["--staged --vary c1 --vary fls-rate=0.1,7", "from 0 to 1"],
  ["--c1 0.5 --vary c1", "both set and varied"],
  ["--preset tuned --vary c1", "paper"],
  ["--optimum 1,2", "one length for each file"],
  ["--optima absent.tsv", "absent.tsv"],
  ["-o out.png", ".svg"],
])("refuses %s", (flags, message) => {
  const { status, stdout, stderr } = experiment(flags);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
});
