import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { editorSchema } from "../../src/study/editor-schema.js";
import { ROOT } from "../support/check.js";
import { workspace } from "../support/command.js";
import { LONG, test } from "../support/suite.js";

const { write, path, folder } = workspace();

const PROGRAMS = {
  "first-release.ts": `
import { component, evaluate, loadConfig, size, type Config, type Options, type SizeResult } from "solstice-uav";
export const result = size({ mission: { latitude: 28, date: "12-21" } });
console.log(result.config.mission?.altitude?.min, (await loadConfig("a.json")).mission?.altitude?.max);
export const band: { min?: string | number } | undefined = result.config.mission?.altitude;
export const setting: string | number | readonly [number, number] = result.remedies[0].setting;
export interface Row extends SizeResult { label: string }
const options: Options = { components: [component("radio", { about: "A link" })] };
const config: Config = { radio: { need: "10 W" } };
export const results: SizeResult[] = [size(config), size(config, options), size({ radio: {} }, options)];
export const flown = <Given extends Config>(given: Given, more?: Options) => evaluate(given, more).status;
export const later = loadConfig("a.json").then(size);
export const again = (...words: Parameters<typeof size>) => size(...words);
if (result.status !== "optimal") console.log(result.design?.mass, result.diagnosis?.message);
`,
  "second-release.ts": `
import { exportGeometry, risk, size, type Config, type Options } from "solstice-uav";
const configs: Config[] = [{ mission: { altitude: "18 km" } }, { mission: { altitude: { min: 0 } } }];
export const at = (altitude: string | number) => size({ mission: { altitude } });
const result = size(configs[0]);
const { altitude } = result.config.mission ?? {};
console.log(typeof altitude === "string" ? altitude.trim() : typeof altitude === "object" && altitude.min);
export const setting: string | number | readonly [string | number, string | number] = result.remedies[0].setting;
const options: Options = { asBuilt: result };
console.log(size(result), size({ ...result.config, payload: { mass: "8 kg" } }, options));
console.log(risk(result, { samples: 10 }), exportGeometry(result, "a.avl", options));
`,
  "today.ts": `
import { compare, evaluate, exportGeometry, risk, size } from "solstice-uav";
const result = size({ ${Object.keys(editorSchema().properties).map((key) => `${key}: undefined`)} });
if (result.status === "optimal") console.log(result.design.mass);
// @ts-expect-error Without the check there may be no design.
console.log(result.design.mass);
size({ mission: { launchAltitude: "0 m" } });
exportGeometry(result, "a.xml", { xml: "flow5" });
${["size(", "compare(", "evaluate(", "risk("].map((call) => `// @ts-expect-error\n${call}{ name: "", paylod: {} });`).join("\n")}
// @ts-expect-error
size({ mission: { latitud: 28 } });
`,
};

test("programs written against each release compile against the built types", LONG, () => {
  for (const part of ["package.json", "dist/types"])
    cpSync(join(ROOT, part), path(`node_modules/solstice-uav/${part}`), { recursive: true });
  write("package.json", { type: "module" });
  for (const [name, text] of Object.entries(PROGRAMS)) write(name, text);
  const flags = "--strict --declaration --module nodenext --target es2022".split(" ");
  const { stdout, status } = spawnSync(
    process.execPath,
    [join(ROOT, "node_modules", "typescript", "bin", "tsc"), ...flags, ...Object.keys(PROGRAMS)],
    { cwd: folder, encoding: "utf8" },
  );
  expect([stdout, status]).toEqual(["", 0]);
});
