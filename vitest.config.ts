import { availableParallelism } from "node:os";
import { defaultExclude, defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

// With this set, every start of Node parses certificates for 90 ms, and tests start it hundreds of times. Only npm may
// need them, and test/package/workspace.ts hands them back to it.
if (process.env.NODE_EXTRA_CA_CERTS) process.env.CA_CERTS_FOR_NPM = process.env.NODE_EXTRA_CA_CERTS;
delete process.env.NODE_EXTRA_CA_CERTS;

/** These build, install or wait for long. Vitest starts the largest files first, which would leave these to run alone. */
const LONG_RUNNING = /test\/(package|queue|web|docs)\//;

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (moduleId.includes("test/package/") ? 0 : LONG_RUNNING.test(moduleId) ? 1 : 2);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

/** These replace modules or the clock. The other files share their worker's modules, which saves loading and compiling them anew. */
const ISOLATED: string[] = ["test/reorder/order.test.ts", "test/solve/deadlines.test.ts", "test/solve/watching.test.ts"];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "shared", include: ["test/**/*.test.ts"], exclude: [...defaultExclude, ...ISOLATED], isolate: false } },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
    // Many tests wait on a timer or a server, so there is room for more files at once than there are cores.
    maxWorkers: availableParallelism() + 2,
    sequence: { sequencer: LongestFirst },
    // Node loads what is already built faster than Vitest transforms it.
    server: { deps: { external: [/\/build\/(core\/)?[\w-]+\.js$/] } },
    // No test measures speed, so these only catch a hang, and leave room for a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
