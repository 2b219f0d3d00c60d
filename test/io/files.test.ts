import fs, { readdirSync, symlinkSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import fc from "fast-check";
import { expect, vi } from "vitest";
import { readStudy } from "../../src/study/study.js";
import { InputError } from "../../src/errors.js";
import { loadConfig } from "../../src/io/config.js";
import { fileAt } from "../../src/io/files.js";
import { readText } from "../../src/readers/text/text.js";
import { writeAtomically, writeTogether } from "../../src/io/output.js";
import { example } from "../support/check.js";
import { workspace } from "../support/command.js";
import { LONG, test } from "../support/suite.js";

const { write, read, path, folder } = workspace();

test("a write that fails half way leaves the old file whole, and nothing else", () => {
  write("result.json", "old");
  const { writeFileSync } = fs;
  const failing = vi.spyOn(fs, "writeFileSync").mockImplementation((file, text) => {
    writeFileSync(file, text.slice(0, 2));
    throw Object.assign(new Error("full"), { code: "ENOSPC" });
  });
  syncBuiltinESMExports();
  try {
    expect(() => writeAtomically(path("result.json"), "new text")).toThrow(/result.json: The disk is full/);
  } finally {
    failing.mockRestore();
    syncBuiltinESMExports();
  }
  expect([read("result.json"), readdirSync(folder)]).toEqual(["old", ["result.json"]]);
});

test("a set whose last file cannot be replaced is put back", () => {
  const names = ["set/kept", "set/added", "set/locked"];
  for (const name of [names[0], names[2]]) writeAtomically(path(name), "old");
  const { renameSync } = fs;
  const failing = vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (to.endsWith("locked")) throw Object.assign(new Error("open"), { code: "EBUSY" });
    renameSync(from, to);
  });
  syncBuiltinESMExports();
  try {
    expect(() => writeTogether(names.map((name) => [path(name), "new"]))).toThrow(/locked: Another program/);
  } finally {
    failing.mockRestore();
    syncBuiltinESMExports();
  }
  expect([read(names[0]), read(names[2]), readdirSync(path("set"))]).toEqual([
    "old",
    "old",
    ["kept", "locked"],
  ]);
});

test("an input is not overwritten, under any name", () => {
  fileAt(write("input.json", "mine"));
  symlinkSync(path("input.json"), path("link.json"));
  for (const name of ["input.json", "link.json"])
    expect(() => writeAtomically(path(name), "")).toThrow(/This is an input/);
  expect(read("input.json")).toBe("mine");
});

test("a file beyond its limit is refused unread", () => {
  expect(() => readText(fileAt(write("large.json", "x".repeat(2000))), 1000)).toThrow(/beyond the limit/);
});

test.each([
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["Windows-1252", (text) => Buffer.from(text.replace("–", "\x96"), "latin1")],
  ["comments and trailing commas", (text) => `// mine\r\n${text.replace("}", ", /* more */ }")}`],
])("a config with %s reads like a clean one", async (_, save) => {
  const config = { name: "Été – 2 m²", model: "simple" };
  expect(await loadConfig(write("saved.json", save(JSON.stringify(config))))).toEqual(config);
});

test("any damage to a config gives a study or an input error", LONG, async () => {
  const text = JSON.stringify(example("starter"));
  const insert = fc.constantFrom(
    "",
    '"',
    "{",
    "}",
    "[",
    "]",
    ",",
    ":",
    "null",
    "-",
    "1e999",
    '"__proto__":{},',
    '"constructor":1,',
    "\\",
    "/*",
    "0",
  );
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(8), insert), { minLength: 1, maxLength: 2 });
  const wrongValue = fc.tuple(
    fc.constantFrom(
      "name",
      "mission",
      "mission.latitude",
      "mission.date",
      "mission.altitude",
      "wind",
      "wind.source",
      "wind.fitRange",
      "wing.polar",
      "fixed",
      "constraints",
      "solver",
      "payload.mass",
    ),
    fc.jsonValue(),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.oneof(
        edits.map((list) => [list, {}]),
        wrongValue.map((entry) => [[], Object.fromEntries([entry])]),
      ),
      async ([list, settings]) => {
        const damaged = list.reduce(
          (result, [at, length, piece]) => result.slice(0, at) + piece + result.slice(at + length),
          text,
        );
        try {
          expect(
            readStudy(await loadConfig(write("damaged.json", damaged), settings)).parameters.size,
          ).toBeGreaterThan(10);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    ),
    { seed: 9, numRuns: 2000 },
  );
});
