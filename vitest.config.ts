import { configDefaults, defineConfig } from "vitest/config";

const SUITES = ["long", "reference", "browser", "install"];
const patience = { testTimeout: 600_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "main",
          include: ["test/**/*.test.ts"],
          exclude: [...configDefaults.exclude, ...SUITES.map((suite) => `test/${suite}/**`)],
          ...patience,
        },
      },
      ...SUITES.map((name) => ({ test: { name, include: [`test/${name}/*.test.ts`], ...patience } })),
    ],
  },
});
