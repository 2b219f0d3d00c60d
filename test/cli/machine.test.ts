import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { beforeAll, expect } from "vitest";
import { machineFailure } from "../../src/io/causes.js";
import { example } from "../support/check.js";
import { COMMAND, workspace } from "../support/command.js";
import { describeLong, test } from "../support/suite.js";

const { write, read, path, folder } = workspace();
/** Runs a line of bash, in which `solstice` is the built command. */
const shell = (line) =>
  spawnSync("bash", ["-c", `solstice() { "$NODE" "$COMMAND" "$@"; }; ${line}`], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, NODE: process.execPath, COMMAND },
  });

test("a failure of the machine is told from a bug", () => {
  const thrown = (action) => {
    try {
      return action();
    } catch (error) {
      return error;
    }
  };
  expect(machineFailure(new RangeError("Array buffer allocation failed"))).toMatch(/not enough memory/);
  for (const code of ["EMFILE", "EFBIG", "EDQUOT", "ENOMEM", "ERR_WORKER_OUT_OF_MEMORY"])
    expect(machineFailure(new Error("", { cause: Object.assign(new Error(), { code }) }))).toMatch(/\. \w/);
  for (const bug of [() => new Array(-1), () => new Float64Array(-1), () => null.key, () => "text"])
    expect(machineFailure(thrown(bug))).toBeUndefined();
});

if (process.platform === "linux")
  describeLong("on Linux", () => {
    beforeAll(() => {
      write("paper.json", example("paper"));
      write("relay.json", example("starter"));
    });

    test.each(["size paper.json --json", "size paper.json", "--help", "size --help", "--version"])(
      "%s on a full disk gives status 2 and the cause",
      (words) => {
        const { status, stderr } = shell(`solstice ${words} > /dev/full`);
        expect([status, stderr]).toEqual([2, "Error: Standard output: The disk is full. Free some space.\n"]);
      },
    );

    test.each([
      "size paper.json > /dev/full 2> /dev/full",
      "size paper.json > /dev/full 2>&-",
      "size missing.json 2> /dev/full",
      "init new.json 2> /dev/full",
    ])("%s gives status 2", (words) => expect(shell(`solstice ${words}`).status).toBe(2));

    test("a closed pipe keeps the command's status", () => {
      const closed = "exec 3> >(true); wait $!; solstice";
      const { status, stderr } = shell(`${closed} size paper.json --json >&3`);
      expect([status, stderr]).toEqual([0, "The output was cut short: its reader closed the pipe.\n"]);
      expect(shell(`${closed} size paper.json --set "battery.specificEnergy=60 Wh/kg" >&3 2>&3`).status).toBe(
        3,
      );
    });

    test("too few addresses for NetCDF-4 gives a cure that works", () => {
      write("wind.nc", Buffer.from("\x89HDF\r\n\x1a\n".padEnd(100), "latin1"));
      const { status, stderr } = shell("ulimit -v 8000000; solstice wind wind.nc");
      expect([status, stderr]).toEqual([
        2,
        expect.stringMatching(/Error: .*not enough memory.*NODE_OPTIONS/),
      ]);
      const cure = /NODE_OPTIONS=[\w-]+/.exec(stderr)[0];
      expect(shell(`ulimit -v 8000000; ${cure} solstice wind wind.nc`).stderr).toMatch(/^Error: wind\.nc: /);
    });

    test("workers fit in 2.5 GB of addresses", () => {
      const { status, stdout } = shell(
        "ulimit -c 0 -v 2500000; solstice sweep paper.json --vary payload.mass=1kg:5kg:300 --workers 4",
      );
      expect([status, stdout]).toEqual([0, expect.stringContaining("300 optimal")]);
    });

    test("workers that cannot start are no bug", () => {
      const { status, stderr } = shell(
        "ulimit -n 24; solstice sweep paper.json --vary payload.mass=1kg:5kg:2000 --workers 8",
      );
      expect([status, stderr]).toEqual([2, expect.stringMatching(/^Error: .*--workers/m)]);
    });

    test.each(["SIGINT", "SIGTERM"])(
      "%s in the middle of a set leaves it whole, and stops the command",
      (signal) => {
        write(
          "stop.cjs",
          `const fs = require("fs"), { fsyncSync } = fs;
      fs.fsyncSync = (file) => { process.kill(process.pid, "${signal}"); fsyncSync(file); };`,
        );
        const words = ["--require", "./stop.cjs", COMMAND, "export", "relay.json", "-o", `${signal}/p.avl`];
        const stopped = spawnSync(process.execPath, words, { cwd: folder });
        expect(readdirSync(path(signal)).sort()).toEqual(["p-wing.dat", "p.avl", "p.mass", "p.run"]);
        expect([stopped.signal, read(`${signal}/p.avl`)]).toEqual([signal, expect.stringMatching(/rudder/)]);
      },
    );
  });
