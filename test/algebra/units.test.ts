import fc from "fast-check";
import { expect } from "vitest";
import { component } from "../../src/algebra/component.js";
import { Model } from "../../src/algebra/model.js";
import { readQuantity } from "../../src/algebra/quantity.js";
import { readDay, readDays, readLatitude } from "../../src/study/site.js";
import { InputError } from "../../src/errors.js";
import { expectRelative, LBF } from "../support/check.js";
import { test } from "../support/suite.js";

test.each([
  ["15,000 ft", "m", 4572],
  ["15\u202f000\u00a0ft", "m", 4572],
  ["350 W·h/kg", "Wh/kg", 1.26e6],
  ["350 wh per kg", "Wh/kg", 1.26e6],
  ["350 W h kg⁻¹", "Wh/kg", 1.26e6],
  ["2.9 kWh/m²", "J/m^2", 1.044e7],
  ["0,35 kg/m2", "kg/m^2", 0.35],
  ["5kg", "kg", 5],
  [" 5 KG ", "kg", 5],
  ["10 lbf", "kg", (10 * LBF) / 9.81],
  ["−3 m s**-1", "m/s", -3],
  ["36 knots", "m/s", 18.52],
  ["287 J/(kg*K)", "J/kg/K", 287],
  ["20 %", "", 0.2],
  ["1.5e-5 Pa·s", "Pa*s", 1.5e-5],
])("%s is read", (text, unit, value) => {
  expectRelative(readQuantity(text, unit, 9.81), value, 1e-12);
});

test.each([
  [5, "kg", /needs a unit.*"5 kg"/],
  ["5 m", "kg", /is a length, but a mass is needed/],
  ["5 kgg", "kg", /not a known unit.*"kg/],
  ["5 mw", "W", /not a known unit/],
  ["1.2.3 kg", "kg", /number/],
  ["1e999 kg", "kg", /too large/],
  ["0.2 kg", "", /Leave the unit out/],
])("%s is refused as %s", (text, unit, message) => {
  expect(() => readQuantity(text, unit, 9.81)).toThrow(message);
});

test("latitudes and dates are read as people type them", () => {
  expect(["30 S", "30°S", "−30", -30, "S 30", "30 deg south"].map(readLatitude)).toEqual(Array(6).fill(-30));
  expect(
    ["12-21", "21 Dec", "2027-12-21", "December 21st", "21. dec 2027", "12–21", 355].map(readDay),
  ).toEqual(Array(7).fill(355));
  expect([readDays(["11-01", "02-28"]), readDays("All year")]).toEqual([
    [305, 424],
    [1, 365],
  ]);
  for (const text of ["01/02", "12.21", "21-12", "02-30", "0"])
    expect(() => readDay(text)).toThrow(InputError);
  for (const text of ["91", "-30 S", "30 E"]) expect(() => readLatitude(text)).toThrow(InputError);
});

test("any text gives a number or an input error", () => {
  const piece = fc.constantFrom(
    "1",
    "000",
    ",",
    ".",
    " ",
    "kg",
    "m",
    "/",
    "^",
    "-",
    "²",
    "e",
    "S",
    "Dec",
    "(",
    "constructor",
    "%",
  );
  fc.assert(
    fc.property(
      fc.oneof(
        fc.string({ unit: "binary" }),
        fc.array(piece).map((pieces) => pieces.join("")),
      ),
      (text) => {
        for (const read of [readDay, readLatitude, (value) => readQuantity(value, "kg", 9.81)]) {
          try {
            expect(Number.isFinite(read(text))).toBe(true);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
          }
        }
      },
    ),
    { seed: 3, numRuns: 3000 },
  );
});

test.each([
  ["mass >= energy", /pack: sizing: The left side is a mass but the right side is an energy/],
  ["mass >= energy / specificEnergy + 2", /adds a plain number to a mass/],
  ["mass >= energy / specificEnergi", /Did you mean "pack.specificEnergy"/],
  ["mass^ratio >= 1", /power that is a parameter/],
])("the equation %s is refused when its model is built", (sizing, message) => {
  const pack = component("pack", {
    about: "A battery",
    parameters: { specificEnergy: { default: "350 Wh/kg", about: "" }, ratio: { default: 2, about: "" } },
    variables: { mass: { unit: "kg", about: "" }, energy: { unit: "kWh", about: "" } },
    constraints: { sizing },
  });
  expect(() => new Model([pack]).rows(0)).toThrow(message);
});
