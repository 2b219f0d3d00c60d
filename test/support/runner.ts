import { TestRunner } from "vitest";

const wantsLong = process.env.SOLSTICE_SUITE === "long";

/** The quick and the long tests share their files. Each suite collects only its own, so a test that is reported as skipped really was. */
export default class SuiteRunner extends TestRunner {
  onCollected(files) {
    if (process.env.SOLSTICE_SUITE) for (const file of files) keepOwn(file);
  }
}

function keepOwn(suite) {
  suite.tasks = suite.tasks.filter((task) =>
    task.type === "suite" ? keepOwn(task) : (task.tags?.includes("long") ?? false) === wantsLong,
  );
  return suite.tasks.length > 0;
}
