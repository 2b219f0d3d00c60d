import { configDefaults, defineConfig } from "vitest/config";

const SUITES = ["reference", "browser", "install"];
const patience = { testTimeout: 600_000, hookTimeout: 600_000 };

// With --mode quick or --mode long, the main project runs only that half of its tests.
export default defineConfig(({ mode }) => ({
  test: {
    maxWorkers: "100%",
    tags: [{ name: "long", description: "Takes a second or more" }],
    projects: [
      {
        test: {
          name: "main",
          include: ["test/**/*.test.ts"],
          exclude: [...configDefaults.exclude, ...SUITES.map((suite) => `test/${suite}/**`)],
          env: { SOLSTICE_SUITE: ["quick", "long"].includes(mode) ? mode : "" },
          // Loading the source anew for each file would take longer than the tests.
          isolate: false,
          ...patience,
        },
      },
      ...SUITES.map((name) => ({ test: { name, include: [`test/${name}/*.test.ts`], ...patience } })),
    ],
  },
}));
