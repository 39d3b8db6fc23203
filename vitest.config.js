import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Other packages are imported as built, just as a consumer gets them.
    server: { deps: { external: [/\/dist\//] } },
    setupFiles: [".ci/seed-properties.js"],
    testTimeout: 180_000,
    hookTimeout: 600_000,
    projects: [
      {
        extends: true,
        test: { name: "product", include: ["{packages,apps}/*/test/**/*.test.ts"] },
      },
      {
        extends: true,
        test: { name: "release", include: [".ci/*.test.ts"], testTimeout: 900_000 },
      },
    ],
  },
});
