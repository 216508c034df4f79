import type { Reporter, TestModule } from "vitest/node";

/** Fails the run if a test was skipped: in CI, a missing browser or server must not pass for success. */
export default class NoSkipsReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]): void {
    for (const module of modules) {
      for (const test of module.children.allTests("skipped")) {
        console.error(`Skipped, which counts as a failure here: ${module.relativeModuleId} > ${test.fullName}`);
        process.exitCode = 1;
      }
    }
  }
}
