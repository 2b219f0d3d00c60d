import { join } from "node:path";
import { expect } from "vitest";
import { size } from "../../src/design/size.js";
import { fittedDrag, polarWarnings } from "../../src/fitting/polar-fit.js";
import { loadConfig } from "../../src/io/config.js";
import { fitPolarFiles } from "../support/readers.js";
import { example, expectRelative, range, readJson, ROOT } from "../support/check.js";
import { workspace } from "../support/command.js";
import { test } from "../support/suite.js";

const { write } = workspace();
const REYNOLDS = [100_000, 400_000];
const dragAt = (lift, reynolds) => (0.006 + 0.005 * lift ** 2) * (reynolds / 3e5) ** -0.3;

/** Angle, lift and drag, with two points past the stall. */
function points(reynolds) {
  const attached = range(15).map((angle) => [angle, angle / 10, dragAt(angle / 10, reynolds)]);
  return [...attached, [15, 1.35, 0.06], [16, 1.2, 0.1]].map((point) =>
    point.map((value) => value.toFixed(6)),
  );
}

const FORMS = {
  XFOIL: (reynolds) =>
    ` XFOIL Version 6.99\n\n 1 1 Reynolds number fixed\n Mach =   0.000     Re =     ${(reynolds / 1e6).toFixed(3)} e 6     Ncrit =   9.000\n\n   alpha    CL        CD       CDp\n  ------ -------- --------- ------\n` +
    points(reynolds)
      .reverse()
      .map((point) => `  ${point.join("   ")}   0.001\n`)
      .join(""),
  XFLR5: (reynolds) =>
    `xflr5 v6.61\r\n Mach = 0.000 Re = ${(reynolds / 1e6).toFixed(3)} e 6\r\n\r\nalpha,CL,CD,Top Xtr\r\n${points(
      reynolds,
    )
      .map((point) => `${point},0.5\r\n`)
      .join("")}`,
  "a stated Reynolds number": (reynolds) =>
    `Airfoil,test\nReynolds number,${reynolds}\n\nAlpha,Cl,Cd\n${points(reynolds).join("\n")}`,
  "semicolons and no angles": (reynolds) =>
    `Re;c_l;c_d\n${points(reynolds)
      .map(([, lift, drag]) => `${reynolds};${lift};${drag}`.replaceAll(".", ","))
      .join("\n")}`,
};

test.each(Object.keys(FORMS))("polars from %s give back their law", (form) => {
  const fit = fitPolarFiles(REYNOLDS.map((reynolds) => write(`${reynolds}.txt`, FORMS[form](reynolds))));
  expect(fit.polars.map(({ reynolds, lift }) => [reynolds, lift.length])).toEqual([
    [100_000, 15],
    [400_000, 15],
  ]);
  expectRelative(fit.maxLift, 1.4, 1e-9);
  expectRelative(fittedDrag(fit, 0.85, 2.5e5), dragAt(0.85, 2.5e5), 0.005);
});

test("a config takes polar files, and holds the design inside their range", async () => {
  const polar = REYNOLDS.map((reynolds) => write(`${reynolds}.txt`, FORMS.XFOIL(reynolds)));
  const { variables } = size(await loadConfig(write("own.json", { ...example("starter"), wing: { polar } })));
  expect(variables["wing.reynolds"]).toBeGreaterThan(99_999);
  expectRelative(
    variables["wing.profileDrag"],
    1.1 * dragAt(variables["wing.liftCoefficient"], variables["wing.reynolds"]),
    0.005,
  );
});

test("polars of two airfoils are not mixed", () => {
  const files = ["E387", "NACA 0012"].map((name, at) =>
    write(`${name}.txt`, ` Calculated polar for: ${name}\n${FORMS.XFOIL(REYNOLDS[at])}`),
  );
  expect(() => fitPolarFiles(files)).toThrow(/"NACA 0012", and .* for "E387"/);
});

test.each([
  [FORMS.XFOIL(1e5), /two or more Reynolds numbers/],
  ["alpha,CL,CD\n1,0.5,0.01\n", /Reynolds number is not given/],
  [FORMS.XFOIL(1e5).replace("number fixed", "number ~ 1/sqrt(CL)"), /type 1/],
  ["Re,CL,CD\n0.2,0.5,0.01\n", /Line 2: the Reynolds number is 0.2/],
  ["x,y\n1,2\n", /No header/],
])("bad polar %# is refused with its cause", (content, message) => {
  expect(() => fitPolarFiles([write("bad.txt", content)])).toThrow(message);
});

const xfoil = (reynolds, rows = points(reynolds), { ncrit = 9, mach = 0, name = "Demo" } = {}) =>
  `\n XFOIL Version 6.99\n\n Calculated polar for: ${name}\n\n 1 1 Reynolds number fixed\n Mach = ${mach}  Re = ${reynolds / 1e6} e 6  Ncrit = ${ncrit}\n\n alpha CL CD\n ----- ---- ----\n${rows.map((row) => ` ${row.join("  ")}\n`).join("")}`;
const csv = (reynolds, rows = points(reynolds)) => rows.map((row) => `${reynolds},${row}\n`).join("");
const fitOf = (...texts) => fitPolarFiles(texts.map((text, at) => write(`polar-${at}.txt`, text)));
const shapeOf = ({ polars }) => polars.map(({ reynolds, lift }) => [reynolds, lift.length, lift.at(-1)]);
const WHOLE = REYNOLDS.map((reynolds) => [reynolds, 15, 1.4]);

test.each([
  ["angles", "Re,alpha,CL,CD\n", 0],
  ["no angles", "Re,CL,CD\n", 1],
])("with %s, the stall is the first peak", (_, header, from) => {
  const rows = (reynolds) =>
    [...points(reynolds), [25, 1.45, 0.3], [35, 1.6, 0.6]].map((row) => row.slice(from));
  const fit = fitOf(header + REYNOLDS.map((reynolds) => csv(reynolds, rows(reynolds))).join(""));
  expect(shapeOf(fit)).toEqual(WHOLE);
  expect(polarWarnings(fit)).toEqual([expect.stringContaining("deep stall")]);
});

test("the dip of a laminar bubble is not the stall", () => {
  const fit = fitOf(xfoil(1e5, points(1e5).with(7, [7, 0.58, 0.02])), xfoil(4e5));
  expect(shapeOf(fit)[0]).toEqual([1e5, 14, 1.4]);
});

const BUBBLE = [
  [0.15, 0.012],
  [0.28, 0.011],
  [0.42, 0.0105],
  [0.56, 0.01],
  [0.565, 0.014],
  [0.57, 0.016],
  [0.6, 0.018],
  [0.65, 0.02],
  [0.74, 0.026],
  [0.8, 0.034],
  [0.74, 0.06],
  [0.68, 0.08],
];

test.each([[[0]], [[1]], [[2]], [[0, 1]]])(
  "a deep bubble in polars %j is told by their neighbours",
  (dipping) => {
    const rows = (at) =>
      BUBBLE.map(([lift, drag], angle) => [
        angle,
        (dipping.includes(at) && { 4: 0.52, 5: 0.55 }[angle]) || lift,
        drag,
      ]);
    const fit = fitOf(
      `Re,alpha,CL,CD\n${[1e5, 1.5e5, 2e5].map((reynolds, at) => csv(reynolds, rows(at))).join("")}`,
    );
    expect(fit.polars.map(({ lift }) => lift.at(-1))).toEqual([0.8, 0.8, 0.8]);
    expect(fit.warnings).toBeUndefined();
  },
);

test("lift that comes back in separated flow is no bubble, though a neighbour reaches it", () => {
  const stalled = [...points(1e5).slice(0, 10), [11, 0.7, 0.08], [14, 1.1, 0.15]];
  expect(fitOf(xfoil(1e5, stalled), xfoil(4e5)).polars[0].lift.at(-1)).toBe(Number(points(1e5)[9][1]));
});

test.each([
  ["no-break spaces", (xfoil(1e5) + xfoil(4e5)).replaceAll(" = ", "\u00a0=\u00a0")],
  ["a name like a Reynolds number", REYNOLDS.map((re) => xfoil(re, undefined, { name: "RE 12" })).join("")],
  ["XFOIL files joined", xfoil(1e5) + xfoil(2e5, []) + xfoil(4e5)],
  [
    "headers repeated",
    REYNOLDS.map((re) => `Re = ${re}\nalpha,CL,CD\n${points(re).join("\n")}\n\n`).join(""),
  ],
  [
    "one header",
    `Re: 1.000e5\nalpha,CL,CD\n${points(1e5).join("\n")}\n# Re = 400k\n${points(4e5).join("\n")}`,
  ],
])("blocks with %s keep their Reynolds numbers", (_, text) => {
  expect(shapeOf(fitOf(text))).toEqual(WHOLE);
});

test("a fault in a later block names its line in the file", () => {
  expect(() => fitOf("Re = 1e5\nalpha,CL,CD\n0,0.1,0.01\nRe = 2e5\n0,0.1,0.01\n1,0.2,-1\n")).toThrow(
    /Line 6: CL 0.2/,
  );
});

const column = (name, values) =>
  `${name},Re,alpha,CL,CD\n${REYNOLDS.map((re, at) => csv(re).replace(/^(?=.)/gm, `${values[at]},`)).join("")}`;

test.each([
  [[xfoil(1e5), xfoil(4e5, undefined, { ncrit: 5 })], /Ncrit 5, and .* Ncrit 9/],
  [[xfoil(1e5) + xfoil(4e5, undefined, { mach: 0.3 })], /Mach 0.3, and .* Mach 0\./],
  [[xfoil(1e5), FORMS["a stated Reynolds number"](4e5)], /"test", and .* "Demo"/],
  [[column("Airfoil", ["E387", "S1223"])], /line 19: .*"S1223", and .* "E387"/],
  [[column("Ncrit", [9, 5])], /one Ncrit/],
  [[column("Mach", [0, 0.2])], /one Mach number/],
  [[xfoil(1e5), xfoil(1e5, points(4e5)), xfoil(4e5)], /second polar at Reynolds number 100,000/],
])("unlike polars %# are not merged", (texts, message) => {
  expect(() => fitOf(...texts)).toThrow(message);
});

test("a row of zero drag is left out, and a design from the saved fit says so", async () => {
  write("saved.json", fitOf(xfoil(1e5, [[4.5, 0.3, 0], ...points(1e5)]), xfoil(4e5)));
  const config = await loadConfig(
    write("own.json", { ...example("starter"), wing: { polar: "saved.json" } }),
  );
  expect(shapeOf(config.wing.polar)).toEqual(WHOLE);
  expect(size(config).warnings).toContain("polar-0.txt: 1 row of zero drag was left out: line 11.");
});

test("the moment is the mean from 0.4 to 0.9 of the stall's lift", () => {
  const rows = (reynolds) => points(reynolds).map((row) => [...row, -0.1 + 0.02 * Number(row[1])]);
  const fit = fitOf(
    `Re,alpha,CL,CD,Cm\n${REYNOLDS.map((reynolds) => csv(reynolds, rows(reynolds))).join("")}`,
  );
  expect(fit.polars[0].moment).toHaveLength(15);
  expectRelative(fit.moment, -0.1 + 0.02 * 0.65 * 1.4, 1e-9);
});

test("the default fit is that of its data, and warns only when made poor", () => {
  const fit = fitPolarFiles([join(ROOT, "data", "naca-4412.csv")]);
  const saved = readJson(ROOT, "fits", "naca-4412.json");
  expect([fit.polars, fit.moment, polarWarnings(fit)]).toEqual([saved.polars, saved.moment, []]);
  expect(polarWarnings({ ...fit, maxError: 0.3 })).toEqual([expect.stringContaining("35 % at worst")]);
  expect(polarWarnings({ ...fit, guard: { floors: [], correction: 1.2 } })).toEqual([
    expect.stringContaining("adds 20 %"),
  ]);
});
