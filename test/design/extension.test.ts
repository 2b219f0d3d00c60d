import { expect } from "vitest";
import { config, heater, result, shortTail } from "../../examples/battery-heater.mjs";
import { component, evaluate, size } from "solstice-uav";
import { expectRelative } from "../support/check.js";
import { LONG, test } from "../support/suite.js";

const plain = size({ mission: config.mission, effects: config.effects });

test("an added component is sized with the rest, proof and sensitivities included", LONG, () => {
  const thickness = result.variables["heater.thickness"];
  const surface = 6 * (result.design.batteryMass / 2000) ** (2 / 3);
  expectRelative(result.breakdown.power.Heater, (0.03 * surface * 75) / thickness, 1e-9);
  expectRelative(result.breakdown.mass.Insulation, 30 * surface * thickness, 1e-9);
  expect(result.design.mass).toBeGreaterThan(plain.design.mass + result.breakdown.mass.Insulation);
  expect(result.sensitivities["heater.conductivity"]).toBeGreaterThan(0.01);
  expect(result.solver.optimality).toBe("global");
  const flown = evaluate(config, { components: [heater, shortTail] });
  expectRelative(flown.power - flown.propulsionPower, 70 + result.breakdown.power.Heater, 1e-9);
});

test("a replaced component takes the place of ours", LONG, () => {
  expect(plain.variables["tail.arm"]).toBeGreaterThan(4.6);
  expectRelative(result.variables["tail.arm"], 4.5, 1e-6);
  const propulsion = component("propulsion", {
    about: "Propulsion of one efficiency",
    definitions: { power: { formula: "flight.drag * flight.airspeed / 0.7", about: "Electrical power" } },
    adds: { power: { Propulsion: "power" } },
  });
  const { design, breakdown } = size({ mission: config.mission }, { components: [propulsion] });
  expectRelative(
    breakdown.power.Propulsion,
    (design.weight * design.airspeed) / design.liftToDrag / 0.7,
    1e-6,
  );
  expect(evaluate({ mission: config.mission }, { components: [propulsion] }).closes).toBe(true);
});

test("a variable that nothing bounds is named", () => {
  const radio = component("radio", {
    about: "A radio",
    variables: { mass: { unit: "kg", about: "Its mass" } },
    adds: { mass: { Radio: "mass" } },
  });
  const { status, diagnosis } = size({ mission: config.mission }, { components: [radio] });
  expect([status, diagnosis.runaway]).toEqual(["unbounded", [{ variable: "radio.mass", towards: "zero" }]]);
});

test("the surroundings cannot be replaced", () => {
  expect(() => size(config, { components: [component("wind", { about: "Calm" })] })).toThrow(
    /cannot be replaced/,
  );
});

const withRadar = (declaration) => ({
  components: [component("radar", { about: "A radar", ...declaration })],
});
test.each([
  [withRadar({ adds: { drag: { Dome: "0.1 m^2" } } }), /adds\.drag: .*"dragArea"/],
  [withRadar({ constraint: {} }), /constraint: .*"constraints"/],
  [withRadar({ parameters: { mass: "2 kg" } }), /parameters\.mass: .*default/],
  [withRadar({ variables: { gain: { about: "Gain" } } }), /gain: "unit" is missing/],
  [withRadar({ adds: { mass: "2 kg" } }), /adds\.mass: .*labels/],
  [{ component: [heater] }, /"components"/],
  [{ components: heater }, /a list/],
  [[heater], /curly brackets/],
])("slip %# in the options is refused by its place", (options, message) => {
  expect(() => size({ mission: config.mission }, options)).toThrow(message);
});

test("a result stands in for its config", () => {
  expect(size(plain).design).toEqual(plain.design);
});
