import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  resolve: {
    // Tests import the packages' sources, so that they need no build.
    alias: [
      { find: /^#testing$/, replacement: `${root}testing/index.ts` },
      { find: /^@spoor\/([a-z]+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^@spoor\/([a-z]+)\/([a-z]+)$/, replacement: `${root}packages/$1/src/$2.ts` },
    ],
  },
  test: {
    include: ["{packages,apps,examples,tests}/**/*.test.ts"],
    setupFiles: ["testing/setup.ts"],
    isolate: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
