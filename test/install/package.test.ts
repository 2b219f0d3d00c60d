import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { ROOT } from "../support/check.js";
import { workspace } from "../support/command.js";
import { zipOf } from "../support/wind-grids.js";

const { path, folder } = workspace();
const execute = (cwd, command, ...words) =>
  execFileSync(command, words, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
const npm = (cwd, ...words) => execute(cwd, process.execPath, process.env.npm_execpath, ...words);

const PROGRAM = `
import { InputError, loadConfig, size, solve, type SizeResult } from "solstice-uav";
const result: SizeResult = size(await loadConfig("solstice.json"));
// @ts-expect-error A status is not a number, which shows that the types are real.
const wrong: number = result.status;
console.log(wrong, solve({ minimize: "x + 4/x" }).objective?.toFixed(3), new InputError("").name);
`;

/** A repository of the working tree, so that what is not yet committed is tried too. */
const repository = path("repository");
beforeAll(() => {
  const files = execute(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split(
    "\0",
  );
  for (const file of files.filter((name) => name !== "" && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), join(repository, file));
  execute(repository, "git", "init", "--quiet");
  execute(repository, "git", "add", "--all");
  execute(
    repository,
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--quiet",
    "--message=Snapshot",
  );
});

let packed;
function tarball() {
  packed ??= npm(ROOT, "pack", "--pack-destination", folder);
  return path(readdirSync(folder).find((name) => name.endsWith(".tgz")));
}

const SOURCES = [
  ["a tarball", tarball],
  ["a git URL", () => `git+${decodeURI(pathToFileURL(repository).href)}`],
];

test.each(SOURCES)(
  "installed globally from %s, the command runs and writes the application",
  (name, source) => {
    const prefix = path(`global from ${name}`);
    npm(folder, "install", "--global", "--prefix", prefix, "--no-audit", "--no-fund", source());
    const solstice = (...words) => execute(prefix, join(prefix, "bin", "solstice"), ...words);
    solstice("init");
    expect(solstice("size", "solstice.json")).toMatch(/Proved the best/);
    solstice("app", "solstice.json");
    expect(readFileSync(join(prefix, "solstice-app.html"), "utf8")).toContain("Relay over the Canaries");
    // An archive needs a package that is not bundled.
    writeFileSync(
      join(prefix, "a.zip"),
      zipOf({ "a.csv": Buffer.from("altitude (m),speed (m/s)\n100,7\n200,9") }),
    );
    expect(solstice("wind", "a.zip")).toContain("9.00");
  },
);

test.each(SOURCES)(
  "installed locally from %s, the commands run and the library has its types",
  (name, source) => {
    const project = path(`from ${name}`);
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
    npm(project, "install", "--no-audit", "--no-fund", source());
    expect(readdirSync(join(project, "node_modules", "solstice-uav")).sort()).toEqual([
      "LICENSE",
      "README.md",
      "dist",
      "docs",
      "examples",
      "node_modules",
      "package.json",
    ]);

    const solstice = (...words) => npm(project, "exec", "--no", "--", "solstice", ...words);
    solstice("init");
    expect(solstice("size", "solstice.json")).toMatch(/Proved the best/);
    expect(solstice("compare", "solstice.json")).toMatch(/wins/);
    solstice("report", "solstice.json", "-o", "design.html");
    expect(existsSync(join(project, "design.html"))).toBe(true);
    expect(solstice("sweep", "solstice.json", "--vary", "payload.mass=1:9 kg:70", "--workers", "2")).toMatch(
      /70 optimal/,
    );

    writeFileSync(join(project, "program.ts"), PROGRAM);
    execute(
      project,
      process.execPath,
      join(ROOT, "node_modules", "typescript", "bin", "tsc"),
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "program.ts",
    );
    expect(execute(project, process.execPath, "program.js")).toBe("optimal 4.000 InputError\n");
  },
);
