import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { beforeAll, expect } from "vitest";
import { size } from "../../src/index.js";
import { example } from "../support/check.js";
import { COMMAND, workspace } from "../support/command.js";
import { describeLong, LONG, test } from "../support/suite.js";

const { write, read, path, folder, run, json, refuses } = workspace();
const contents = (name) =>
  Object.fromEntries(readdirSync(path(name)).map((file) => [file, read(`${name}/${file}`)]));
const OTHER = ["--set", "wing.polar=dae-31", "--set", "layout.staticMargin=0.08"];
const exported = (name) => expect(run("export", "saved.json", "-o", name).status).toBe(0);
const again = (name) => ["export", "relay.json", "-o", name, ...OTHER];
/** As version 0.2 wrote it. */
const dropRecord = (name) => write(name, read(name).replace(/^.*Solstice checksums.*\n/m, ""));

beforeAll(() => {
  write("relay.json", example("starter"));
  write("saved.json", size(example("starter")));
  write("paper.json", example("paper"));
});

describeLong("an export", () => {
  test("leaves a user's file alone, and replaces the one that is named", () => {
    exported("own/other.csv");
    write("own/p.avl", "mine");
    write("own/p.run", "mine");
    const before = contents("own");
    refuses(
      ["export", "saved.json", "-o", "own/p.avl"],
      /p\.run: .* not known to be Solstice's.* Move or delete it/,
    );
    expect(contents("own")).toEqual(before);
    rmSync(path("own/p.run"));
    exported("own/p.avl");
    expect(read("own/p.avl")).toMatch(/SURFACE/);
  });

  test("replaces its own files, whichever format wrote the airfoil, but none that was edited", () => {
    exported("again/p.stl");
    const first = read("again/p-wing.dat");
    expect(run(...again("again/p.avl")).status).toBe(0);
    expect(read("again/p-wing.dat")).not.toBe(first);
    write("again/p.mass", read("again/p.mass").replaceAll("\n", "\r\n"));
    exported("again/p.avl");
    expect(read("again/p-wing.dat")).toBe(first);
    write("again/p.run", read("again/p.run").replace("= 9.8", "= 3.7"));
    refuses(again("again/p.avl"), /p\.run: .* has been changed since/);
  });

  test("knows the files of version 0.2 by their form", () => {
    exported("old/p.avl");
    dropRecord("old/p.avl");
    for (const [name, pattern, edit] of [
      ["old/p.run", /CL +=.*/, "CL          = 0.9"],
      ["old/p.mass", /^\S+(?=.*Pod)/m, "50"],
      ["old/p-wing.dat", / {2}1\.000000/, "  0.990000"],
    ]) {
      const text = read(name);
      write(name, text.replace(pattern, edit));
      refuses(again("old/p.avl"), new RegExp(`${name.slice(4)}: `));
      write(name, text);
    }
    expect(run(...again("old/p.avl")).status).toBe(0);
  });

  test.runIf(process.platform !== "win32")("that does not fit leaves the old set as it was", () => {
    exported("full/p.avl");
    const before = contents("full");
    const words = ["-c", 'ulimit -f 1; exec "$@"', "bash", process.execPath, COMMAND, ...again("full/p.avl")];
    const { status, stderr } = spawnSync("bash", words, { cwd: folder, encoding: "utf8" });
    expect(contents("full")).toEqual(before);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^Error: full.p.*Raise "ulimit -f"/)]);
  });

  test("is for flow5 when that is asked for", () => {
    expect(json("export", "saved.json", "-o", "f.xml", "--xml", "flow5").files).toEqual([
      "f.xml",
      "f-wing.dat",
      "f-tail.dat",
    ]);
    expect(read("f.xml")).toContain('<xflplane version="1.0">');
    refuses(["export", "saved.json", "-o", "f.avl", "--xml", "flow5"], /End it in \.xml/);
  });
});

test("a Markdown report replaces its own charts and tables, and no others", LONG, () => {
  const report = (mass) => ["report", "paper.json", "-o", "md/r.md", "--set", `payload.mass=${mass} kg`];
  expect([run(...report(4)).status, run(...report(5)).status]).toEqual([0, 0]);
  dropRecord("md/r.md");
  expect(run(...report(4)).status).toBe(0);
  write("md/r-variables.csv", `${read("md/r-variables.csv")}mine,1,,\n`);
  const before = contents("md");
  const { status, stderr } = run(...report(5));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/r-variables\.csv: .* has been changed since/)]);
  expect(contents("md")).toEqual(before);
});
