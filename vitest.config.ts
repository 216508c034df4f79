import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Many tests wait on a child process, so even two cores have room for two files at once.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // No test measures speed, so these only catch a hang, and leave room for a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
