import { expect, test } from "vitest";
import { size } from "../../src/design/size.js";
import { fittedDrag } from "../../src/fitting/polar-fit.js";
import { loadConfig } from "../../src/io/config-file.js";
import { fitPolarFiles } from "../../src/io/polar-files.js";
import { example, expectRelative, range } from "../support/check.js";
import { workspace } from "../support/command.js";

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
