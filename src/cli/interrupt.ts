import { EXIT } from "./exit-codes";

const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM"];
/** npx passes on the Ctrl-C that the terminal has already delivered; a repeat this soon is the same keystroke. */
const ECHO_MS: number = 500;

/** Runs `work` with a signal that Ctrl-C aborts, and then sets exit code 130. A second Ctrl-C ends the process. */
export async function interruptibly<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const interrupt = (): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ECHO_MS) process.exit(EXIT.interrupted);
    process.exitCode = EXIT.interrupted;
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}
