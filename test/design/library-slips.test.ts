import { expect } from "vitest";
import { compare, size } from "../../src/index.js";
import { readLaunch } from "../../src/study/mission-kind.js";
import { test } from "../support/suite.js";

test.each([size, compare])("a promise or a path in place of a config gets its cure", (call) => {
  expect(() => call(Promise.resolve({}))).toThrow(/"await" before loadConfig/);
  expect(() => call("relay.json")).toThrow(/await loadConfig\(path\)/);
});

test("a launch time may be written without its colon", () => {
  expect(["0930", 930, "09:30"].map(readLaunch)).toEqual([34200, 34200, 34200]);
  expect(() => readLaunch(9)).toThrow(/not a time of day/);
});
