import { spawn } from "node:child_process";
import { once } from "node:events";
import { lstatSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { CLI, ROOT, run, scratchFolder } from "./run";

const CROSSED = "name,x,y\nA,0,0\nB,4,3\nC,0,3\nD,4,0\n";

it("prints a summary with the saving, or only the Result", () => {
  const { stdout } = run(["solve", "-"], CROSSED);
  expect(stdout).toMatch(/Length +14\nSaving +4 \(22\.2%\) over the input order's 18\n/);
  const json = run(["solve", "-", "--json", "--start", "C", "--end", "B"], CROSSED);
  expect(JSON.parse(json.stdout)).toMatchObject({ tour: [2, 0, 3, 1], length: 10 });
  expect([json.status, json.stderr]).toEqual([0, ""]);
});

it("writes every file asked for, and reads its tours back", () => {
  const folder = scratchFolder();
  const paths = ["tour", "json", "csv", "geojson", "svg"].map((ending) => join(folder, `route.${ending}`));
  const problem = ["examples/stops.csv", "--open", "--start", "Café"];
  const { length } = JSON.parse(run(["solve", ...problem, "--json", ...paths.flatMap((path) => ["-o", path])]).stdout);
  expect(readdirSync(folder)).toHaveLength(paths.length);
  for (const path of paths.slice(0, 3)) expect(run(["length", ...problem, path]).stdout).toBe(`${length}\n`);
  const warm = run(["solve", ...problem, "--json", "--initial-tour", paths[2], "--time-limit", "0"]);
  expect(JSON.parse(warm.stdout).length).toBeLessThanOrEqual(length);
});

it("replaces a file through its link, and keeps its permissions", () => {
  const folder = scratchFolder();
  const [target, link] = [join(folder, "target.json"), join(folder, "link.json")];
  writeFileSync(target, "old", { mode: 0o600 });
  symlinkSync(target, link);
  run(["solve", "-", "-o", link], CROSSED);
  expect(JSON.parse(readFileSync(target, "utf8")).length).toBe(14);
  expect([lstatSync(link).isSymbolicLink(), statSync(target).mode & 0o777]).toEqual([true, 0o600]);
});

it.each([
  [["missing.tsp"], /missing\.tsp: no such file/],
  [["examples/swarm.tsp", "--time-limit", "1000", "-o", "no/such/folder.svg"], /cannot write no\/such\/folder\.svg/],
  [["-", "-o", "route.png"], /must end in/],
  [["examples/roads.csv", "-o", "roads.geojson"], /needs coordinates/],
  [["-", "--start", "Z"], /--start "Z" is not a city/],
  [["-", "--time-limit", "soon"], /--time-limit/],
  [["-", "--preset", "paper", "--fls-rate", "2"], /--fls-rate/],
  [["-", "--iterations", "1.5"], /--iterations/],
  [["-", "--c1", "0.5"], /--c1/],
])("refuses %j with exit code 2", (args, message) => {
  const { status, stdout, stderr } = run(["solve", ...args], CROSSED);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

it("will not write over its input", () => {
  const path = join(scratchFolder(), "stops.csv");
  writeFileSync(path, CROSSED);
  expect(run(["solve", path, "-o", path]).status).toBe(2);
  expect(readFileSync(path, "utf8")).toBe(CROSSED);
});

/** Starts a long search, runs `meanwhile` once it listens for Ctrl-C, and then interrupts it. */
async function interrupted(output: string, meanwhile = () => {}) {
  const announce = 'process.on("newListener", (name) => name === "SIGINT" && setImmediate(console.error, "ready"))';
  const preload = ["--import", `data:text/javascript,${encodeURIComponent(announce)}`];
  const args = ["solve", "examples/swarm.tsp", "--time-limit", "1000", "-o", output];
  const child = spawn(process.execPath, [...preload, CLI, ...args], { cwd: ROOT });
  onTestFinished(() => void child.kill("SIGKILL"));
  let stdout = "";
  child.stdout.on("data", (chunk) => (stdout += chunk));
  await once(child.stderr, "data");
  meanwhile();
  child.kill("SIGINT");
  const [status] = await once(child, "close");
  return { status, stdout };
}

it("writes the best tour so far on Ctrl-C", async () => {
  const path = join(scratchFolder(), "best.json");
  expect((await interrupted(path)).status).toBe(130);
  const { stopReason, length } = JSON.parse(readFileSync(path, "utf8"));
  expect(stopReason).toBe("aborted");
  expect(run(["length", "examples/swarm.tsp", path]).stdout).toBe(`${length}\n`);
});

it("prints the Result if its file can no longer be written", async () => {
  const folder = scratchFolder();
  const { status, stdout } = await interrupted(join(folder, "best.tour"), () => rmSync(folder, { recursive: true }));
  expect(status).toBe(1);
  expect(run(["length", "examples/swarm.tsp", "-"], stdout).stdout).toBe(`${JSON.parse(stdout).length}\n`);
});

it("is quiet when its reader has gone", async () => {
  const child = spawn(process.execPath, [CLI, "solve", "examples/stops.csv", "--json"], { cwd: ROOT });
  child.stdout.destroy();
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const [status] = await once(child, "close");
  expect([status, stderr]).toEqual([0, ""]);
});
