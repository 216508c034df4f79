import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // No test measures speed, so these only catch a hang, and leave room for a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
