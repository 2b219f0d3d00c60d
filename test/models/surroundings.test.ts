import { expect } from "vitest";
import { pressureAltitude, airAt, STANDARD_LAYERS } from "../../models/physics/standard-atmosphere.js";
import { DAY, SunPath } from "../../models/physics/sunlight.js";
import { builtInClimatology } from "../../src/study/built-in-climatology.js";
import { size } from "../../src/design/size.js";
import { seededRandom } from "../../src/random.js";
import { expectRelative, range } from "../support/check.js";
import { test } from "../support/suite.js";

test.each([
  [5, 0.736116],
  [11, 0.363918],
  [15, 0.193674],
  [20, 0.088035],
  [25, 0.039466],
  [30, 0.018012],
])("the signomial equalities of isa give the standard density at %i km", (kilometres, density) => {
  const altitude = { min: `${kilometres} km`, max: `${kilometres} km` };
  const { design } = size({
    model: "simple",
    atmosphere: { model: "isa" },
    wind: { source: "none" },
    mission: { altitude },
    battery: { specificEnergy: "900 Wh/kg" },
  });
  expectRelative(design.airDensity, density, 1e-4);
  expect(pressureAltitude(airAt(STANDARD_LAYERS, 1000 * kilometres).pressure)).toBeCloseTo(
    1000 * kilometres,
    6,
  );
});

test.each([
  [0, 80, 10.48, 12],
  [30, 355, 5.46, 10.07],
  [-30, 172, 5.1, 10.07],
  [45, 172, 11.6, 15.43],
  [70, 172, 11.82, 24],
])("the sun above the air at latitude %i on day %i", (latitude, day, energy, hours) => {
  const path = new SunPath(latitude, day);
  expectRelative(path.under(0).energy / 3.6e6, energy, 0.005);
  expectRelative(path.daylight / 3600, hours, 0.005);
});

test("the polar night has no sun, and the poles are ordinary places", () => {
  expect([
    new SunPath(70, 355).daylight,
    new SunPath(70, 355).under(0).energy,
    new SunPath(-90, 172).daylight,
  ]).toEqual([0, 0, 0]);
  expectRelative(
    new SunPath(90, 172).under(0).energy / DAY,
    1361 * 0.9675 * Math.sin((23.45 * Math.PI) / 180),
    0.002,
  );
});

test("twilight and the sustainable load agree with a fine sum over the day", () => {
  for (const [latitude, day, pressure] of [
    [28, 355, 7000],
    [47, 196, 9e4],
    [-80, 330, 12000],
  ]) {
    const path = new SunPath(latitude, day);
    const load = path.under(pressure).sustainableLoad(0.9);
    const surplus = range(8640).map((step) => 10 * (path.irradiance(10 * step + 5, pressure) - load));
    const drawn = -surplus.filter((value) => value < 0).reduce((sum, value) => sum + value);
    expectRelative(
      0.9 * surplus.filter((value) => value > 0).reduce((sum, value) => sum + value),
      drawn,
      0.005,
    );
    expectRelative(load * (DAY - path.daylight + path.under(pressure).twilight(load)), drawn, 0.003);
  }
});

test("the climatology rises with the percentile, and is smooth from day to day", () => {
  const climatology = builtInClimatology();
  const random = seededRandom(4);
  for (const day of [...range(365).map((at) => at + 1), 365.99]) {
    const [latitude, altitude, percentile] = [
      159 * random() - 89,
      200 + 30000 * random(),
      70 + 28 * random(),
    ];
    const speed = (onDay, at) => climatology.profile({ latitude, day: onDay }, at)(altitude);
    expect(speed(day, percentile + 1)).toBeGreaterThan(speed(day, percentile));
    expect(Math.abs(Math.log((speed(day - 1, 90) * speed(day + 1, 90)) / speed(day, 90) ** 2))).toBeLessThan(
      0.01,
    );
  }
});
