export interface ProgressBar {
  /** `done` runs from 0 to 1, and is undefined where the end is not known. */
  update(done: number | undefined, status: string): void;
  /** Erases the bar. */
  stop(): void;
}

const BAR_WIDTH: number = 24;
const REDRAWS_PER_SECOND: number = 10;
/** With no known end, a short block travels along the bar. */
const BLOCK: string = "███";
const MS_PER_BLOCK_STEP: number = 100;

function drawing(done: number | undefined): string {
  if (done !== undefined) return "█".repeat(Math.round(Math.min(1, done) * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
  const offset = Math.floor(performance.now() / MS_PER_BLOCK_STEP) % (BAR_WIDTH - BLOCK.length + 1);
  return ("░".repeat(offset) + BLOCK).padEnd(BAR_WIDTH, "░");
}

/** A bar on standard error, or undefined if that is not a terminal. */
export async function startProgressBar(): Promise<ProgressBar | undefined> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return undefined;
  const { default: cliProgress } = await import("cli-progress");
  let line = (): string => drawing(undefined);
  const bar = new cliProgress.SingleBar({
    format: () => line(),
    stream: process.stderr,
    fps: REDRAWS_PER_SECOND,
    clearOnComplete: true,
    // Cutting long lines, in place of switching the terminal's wrapping off, leaves nothing to restore after a kill.
    linewrap: true,
  });
  bar.start(1, 0);
  return {
    update(done, status) {
      line = () => `${drawing(done)} ${status}`;
    },
    stop: () => bar.stop(),
  };
}
