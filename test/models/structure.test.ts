import { expect } from "vitest";
import { withSettings } from "../../src/study/paths.js";
import { size } from "../../src/design/size.js";
import { interpolate } from "../../src/fitting/interpolation.js";
import { example, expectRelative, range } from "../support/check.js";
import { test } from "../support/suite.js";

const STEPS = 4000;

/** Integrates the beam from the loads themselves, tip to root, with the section varying linearly between stations. */
function integrate({ variables, config }, loadPerSpan) {
  const { stations } = config.structure;
  const half = variables["wing.span"] / 2;
  const along = (name, distance) =>
    interpolate(
      range(stations + 1),
      range(stations + 1).map((at) => variables[`structure.${name}[${at}]`]),
      (distance / half) * stations,
    );
  const step = half / STEPS;
  const found = { shear: 0, moment: 0, deflection: 0, capStress: 0, webStress: 0, volume: 0 };
  for (let at = STEPS - 0.5; at > 0; at--) {
    const distance = at * step;
    const [area, depth, web] = ["capArea", "depth", "webThickness"].map((name) => along(name, distance));
    found.moment += step * (found.shear + (loadPerSpan(distance / half) * step) / 2);
    found.shear += step * loadPerSpan(distance / half);
    found.deflection += (step * (half - distance) * found.moment) / ((130e9 * area * depth ** 2) / 2);
    found.capStress = Math.max(found.capStress, found.moment / (area * depth));
    found.webStress = Math.max(found.webStress, found.shear / (web * depth));
    found.volume += 2 * step * (2 * area + web * depth);
  }
  return found;
}

test.each([
  ["stiffness", {}],
  [
    "stress",
    { "structure.maxDeflection": 0.6, "structure.capStress": "200 MPa", "structure.webStress": "5 MPa" },
  ],
  ["the gust", { "structure.gustSpeed": "8 m/s", "wing.taper": 0.8 }],
])("a spar sized by %s agrees with a fine integration", (_, settings) => {
  const plain = { "effects.packs": false, "effects.climbGusts": false, "mission.latitude": 10 };
  const result = size(withSettings(example("starter"), { ...plain, ...settings }));
  const { variables, design, config } = result;
  const { taper } = config.wing;
  const chord = (out) => ((2 * design.wingArea) / design.span / (1 + taper)) * (1 - (1 - taper) * out);
  const level = (out) => (9.81 * variables["structure.centralMass"] * chord(out)) / design.wingArea;
  const gustLift = (out) =>
    Math.PI *
    design.airDensity *
    design.airspeed *
    parseFloat(config.structure.gustSpeed) *
    out ** 2 *
    chord(out);
  const manoeuvre = integrate(result, (out) => 2.5 * level(out));
  const gust = integrate(result, (out) => level(out) + gustLift(out));

  // Between stations the caps are thicker than the model credits, so it errs on the safe side.
  for (const [name, { deflection }] of Object.entries({ manoeuvre, gust })) {
    expect(variables[`structure.${name}Deflection`] / deflection).toBeGreaterThan(0.995);
    expect(variables[`structure.${name}Deflection`] / deflection).toBeLessThan(1.03);
  }
  expectRelative(variables["structure.sparMass"], config.structure.fittings * 1600 * gust.volume, 0.005);
  const usage = ["capStress", "webStress"].map(
    (name) => Math.max(manoeuvre[name], gust[name]) / (1e6 * parseFloat(config.structure[name])),
  );
  for (const share of usage) expect(share).toBeLessThan(1.02);
  if (settings["structure.capStress"]) for (const share of usage) expect(share).toBeGreaterThan(0.99);
});

test.each([{}, { "structure.capStress": "200 MPa" }, { "structure.pointPlace": 0.7 }])(
  "with %j, the spar bears its packs as point loads, and the climb's gust up to the stall",
  (settings) => {
    const result = size(withSettings(example("starter"), { "mission.latitude": 10, ...settings }));
    const { variables, design, config } = result;
    const chord = (out) => ((2 * design.wingArea) / design.span / 1.5) * (1 - out / 2);
    const packs = 0.7 * design.batteryMass;
    const width = 0.01;
    const level = (out) =>
      9.81 *
      (((variables["structure.centralMass"] + packs) * chord(out)) / design.wingArea -
        (Math.abs(out - config.structure.pointPlace) < width / 2 ? packs / (width * design.span) : 0));
    const divePressure = (design.airDensity * (1.4 * design.airspeed) ** 2) / 2;
    const tipLift = (2 * Math.PI * 3.4) / Math.sqrt((2 * divePressure) / 1.225);
    const manoeuvre = integrate(result, (out) => 2.5 * level(out));
    const gust = integrate(
      result,
      (out) => level(out) + divePressure * chord(out) * Math.min(0.9, tipLift * out ** 2),
    );
    expect(variables["structure.manoeuvreDeflection"] / manoeuvre.deflection).toBeGreaterThan(0.995);
    const usage =
      Math.max(manoeuvre.capStress, gust.capStress) / (1e6 * parseFloat(config.structure.capStress));
    expect(usage).toBeLessThan(1.02);
    if (settings["structure.capStress"]) expect(usage).toBeGreaterThan(0.9);
  },
);

test.each(["starter", "low-altitude", "zephyr-class"])(
  "doubling the stations of %s moves its mass by under 1 %%",
  (name) => {
    expectRelative(
      size(withSettings(example(name), { "structure.stations": 16 })).design.mass,
      size(example(name)).design.mass,
      0.01,
    );
  },
);
