// Runs each page as a reader would, top to bottom in an empty folder. A "sh" block is run, and a "text" block
// after it is part of its output; a "js" block is run; a block of data is saved under the name given before it.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect } from "vitest";
import { range, ROOT } from "../support/check.js";
import { COMMAND, workspace } from "../support/command.js";
import { axis, windField, writeClassic } from "../support/netcdf.js";
import { PAGES, readPage } from "./pages.js";
import { LONG, test } from "../support/suite.js";

/** A year of daily winds at one point, in place of the reader's download. */
function writeDownload(path) {
  const levels = [20, 30, 50, 70, 100, 125, 150];
  const dimensions = { time: 365, level: levels.length, latitude: 1, longitude: 1 };
  const field = (name, value) => windField(name, Object.keys(dimensions), value);
  writeClassic(path, {
    dimensions,
    variables: [
      axis("time", "days since 2020-01-01", range(365)),
      axis("level", "millibars", levels),
      axis("latitude", "degrees_north", [28]),
      axis("longitude", "degrees_east", [-15]),
      field("u", (at) => 10 + ((at % levels.length) - 2) ** 2),
      field("v", (at) => 8 * Math.sin(at)),
    ],
  });
}

function furnish({ path }) {
  cpSync(join(ROOT, "examples"), path("examples"), { recursive: true });
  cpSync(join(ROOT, "data", "naca-4412.csv"), path("polars.csv"));
  writeDownload(path("era5.nc"));
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path(join("node_modules", "solstice-uav")), "junction");
  if (process.platform !== "win32") symlinkSync(COMMAND, path(join("node_modules", "solstice")));
}

const blocksOf = (page) =>
  Array.from(
    readPage(page).matchAll(/(?:`([\w.-]+)`[^`]*)?^```(\w+)\n([^]*?)^```/gm),
    ([, name, kind, body]) => ({
      name,
      kind,
      body,
    }),
  );
const wordsOf = (line) => line.match(/"[^"]*"|\S+/g).map((word) => word.replace(/^"(.*)"$/, "$1"));

describe.each(PAGES.filter((page) => blocksOf(page).some(({ kind }) => kind === "sh" || kind === "js")))(
  "%s",
  (page) => {
    const place = workspace();
    test("its commands and snippets run, and print what it shows", LONG, ({ skip }) => {
      furnish(place);
      let printed = "";
      for (const { name, kind, body } of blocksOf(page)) {
        if (kind === "text") expect(printed).toContain(body);
        else if (kind === "js") {
          const { status, stdout, stderr } = spawnSync(process.execPath, [place.write("snippet.mjs", body)], {
            cwd: place.folder,
            encoding: "utf8",
          });
          expect([status, stderr]).toEqual([0, ""]);
          expect(stdout).not.toMatch(/undefined|NaN|^$/);
        } else if (kind === "python") {
          const env = {
            ...process.env,
            PATH: `${place.path("node_modules")}${delimiter}${process.env.PATH}`,
          };
          const { error, status, stdout, stderr } = spawnSync("python3", [place.write("snippet.py", body)], {
            cwd: place.folder,
            encoding: "utf8",
            env,
          });
          if (error) skip("There is no python3 to run its Python with.");
          expect([status, stderr]).toEqual([0, ""]);
          printed = stdout;
        } else if (kind === "sh") {
          for (const line of body.trim().split("\n")) {
            const [whole, expected = "0"] = line.split(/\s+# exit status /);
            const [command, target] = whole.split(/ > (?=\S+$)/);
            const { status, stdout, stderr } = place.run(...wordsOf(command).slice(1));
            expect(status, `${line}\n${stdout}${stderr}`).toBe(Number(expected));
            if (target) place.write(target, stdout);
            printed = stdout;
          }
        } else if (kind !== "bash" && kind !== "mermaid") place.write(name, body);
      }
    });
  },
);
