import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** Starts `swarmtour ui` from the given command file, on a free port. */
export async function startUi(command: string = "build/cli.js") {
  const child = spawn(process.execPath, [command, "ui", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\S+/.exec(line)?.[0];
    if (url) return { url, stop: () => void child.kill() };
  }
  throw new Error("swarmtour ui ended without printing its address");
}
