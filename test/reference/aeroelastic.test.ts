import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { evaluate, size } from "../../src/index.js";
import { example, expectRelative, range } from "../support/check.js";
import { workspace } from "../support/command.js";
import { anyMission } from "../support/missions.js";
import { reference } from "./shared.js";

const { write } = workspace();
const EXAMPLES = [
  ...[
    "starter",
    "day-flyer",
    "multi-day",
    "low-altitude",
    "equatorial-relay",
    "zephyr-class",
    "stratospheric-day",
  ],
  ...["layout/3m", "layout/25m", "layout/50m", "validation/dawn", "validation/zephyr-s"],
];
/** Set SOLSTICE_DESIGNS to try more. */
const DESIGNS = Number(process.env.SOLSTICE_DESIGNS ?? 4);

/** The outside program: geometrically exact beams and unsteady strips, for the free aircraft as it bends in flight. */
function nonlinearCheck(result) {
  const { status, stdout, stderr } = spawnSync(
    "/usr/bin/python3",
    [reference("tools", "aeroelastic.py"), write("result.json", result)],
    { encoding: "utf8" },
  );
  expect(stderr).toBe("");
  const straight = /straight +station: (above 2|[\d.]+)/.exec(stdout)[1];
  return { passes: status === 0, stdout, straight: straight === "above 2" ? undefined : Number(straight) };
}

test.each(EXAMPLES)("%s is stable in flight, and our straight wing agrees with the check's", (name) => {
  const result = size(example(name));
  const { passes, stdout, straight } = nonlinearCheck(result);
  expect(passes, stdout).toBe(true);
  const { diveSpeed, flutterSpeed, divergenceSpeed } = evaluate(result, { asBuilt: true });
  const ours = Math.min(flutterSpeed ?? Infinity, divergenceSpeed ?? Infinity) / diveSpeed;
  if (straight === undefined) expect(ours).toBeGreaterThan(2 * 0.88);
  else expectRelative(ours, straight, 0.12);
});

test("the check fails the starter without its rear spar", () => {
  const { passes, stdout } = nonlinearCheck(size({ ...example("starter"), effects: { edgewise: false } }));
  expect(passes).toBe(false);
  expect(stdout).toMatch(/unstable at [12]\.\d g/);
});

let seed = 25_000;
test.each(range(DESIGNS))("seeded design %i, of 2 to 700 kg, is stable in flight", () => {
  let result;
  do result = size(anyMission(seed++));
  while (!(result.design?.mass >= 2 && result.design.mass <= 700));
  const { passes, stdout } = nonlinearCheck(result);
  expect(passes, `seed ${seed - 1}\n${stdout}`).toBe(true);
});
