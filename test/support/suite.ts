import { describe as group, test as register } from "vitest";

const suite = process.env.SOLSTICE_SUITE;

/** Puts a test in "npm run test:long", and leaves it out of "npm test". */
export const LONG = { tags: ["long"] };

let isInLongGroup = false;

const ifOwn =
  (add) =>
  (...words) => {
    const isLong = isInLongGroup || words[1]?.tags === LONG.tags;
    if (!suite || (suite === "long") === isLong) add(...words);
  };

/** The quick and the long tests share their files. Each suite registers only its own, so a test that is reported as skipped really was. */
export const test = Object.assign(ifOwn(register), {
  each: (cases) => ifOwn(register.each(cases)),
  runIf: (condition) => ifOwn(register.runIf(condition)),
});

/** A group whose tests are all long. */
export function describeLong(name, body) {
  if (suite === "quick") return;
  group(name, () => {
    isInLongGroup = true;
    body();
    isInLongGroup = false;
  });
}
