import { expect } from "vitest";
import { Panel } from "../../models/physics/panel.js";
import { SunPath } from "../../models/physics/sunlight.js";
import { longestFlight } from "../../src/flight/planning/energy.js";
import { component, diff, evaluate, size } from "../../src/index.js";
import { withSettings } from "../../src/study/paths.js";
import { dataSheet, DAY_FLYER, HAPS, steadyWind } from "../support/aircraft.js";
import { example, expectRelative, range, readJson, ROOT } from "../support/check.js";
import { LONG, test } from "../support/suite.js";

const starter = size(example("starter"));
const asBuilt = (changes, saved = starter) => evaluate(withSettings({}, changes), { asBuilt: saved });

test.each([50, 200])(
  "150 kg of aircraft with %i kg of payload is outweighed by its parts",
  LONG,
  (payload) => {
    const flown = evaluate(withSettings(HAPS, { "payload.mass": `${payload} kg` }));
    expect(flown).toMatchObject({
      closes: false,
      hoursAloft: 0,
      windMargin: null,
      calendar: { seasons: [] },
    });
    expect(flown.reasons[0]).toMatch(/parts outweigh it/);
    expect(flown.partsMass).toBeGreaterThan(150 * 1.05);
  },
);

test("parts may take up the margin, with a warning, and no more", LONG, () => {
  const light = withSettings(DAY_FLYER, {
    "battery.specificEnergy": "50000 Wh/kg",
    "fixed.battery.energy": "5 kWh",
  });
  const outcomes = range(30).map((step) =>
    evaluate(withSettings(light, { "payload.mass": `${1.4 + 0.05 * step} kg`, "mission.latitude": 20 })),
  );
  const kinds = outcomes.map(({ partsMass, masses, design, reasons, warnings }) => {
    const kind =
      partsMass - masses.Margin > design.mass
        ? "over"
        : partsMass > 1.001 * design.mass
          ? "margin"
          : "within";
    expect([/outweigh/.test(reasons.join()), /of the margin/.test(warnings.join())]).toEqual([
      kind === "over",
      kind === "margin",
    ]);
    return kind;
  });
  expect([...new Set(kinds)]).toEqual(["within", "margin", "over"]);
});

test("a day flyer has the structure of one that lasts the night, and its hours aloft", LONG, () => {
  // Better cells would otherwise bring heavier trackers, which load the spar.
  const config = withSettings(DAY_FLYER, { "solarCells.trackerMass": "0 g/W" });
  const flown = evaluate(config);
  const lasting = evaluate(
    withSettings(config, {
      "battery.specificEnergy": "15000 Wh/kg",
      "fixed.battery.energy": "2400 Wh",
      "solarCells.efficiency": 0.6,
    }),
  );
  expect([flown.closes, lasting.closes, lasting.hoursAloft]).toEqual([false, true, null]);
  for (const part of ["Tail boom", "Spar", "Propulsion"])
    expectRelative(flown.masses[part], lasting.masses[part], 1e-4);
  expect(flown.masses["Tail boom"]).toBeLessThan(0.15);

  // It is full at noon, so the flight reaches as far to either side as the battery covers the shortfall.
  const sun = new SunPath(37.5, 172, new Panel(1.4));
  let [time, drawn] = [12 * 3600, 0];
  for (; drawn < 0.97 * 0.95 * 0.95 * 24 * 3600; time++)
    drawn += Math.max(0, flown.power - 0.49 * 0.16 * 0.97 * 0.95 * sun.irradiance(time, 100129));
  expect(Math.abs(flown.hoursAloft - 2 * (time / 3600 - 12))).toBeLessThan(0.2);
});

test("a battery that loses a little each day lasts as many days as that takes", () => {
  const supply = new Float64Array(1440).fill(199, 360, 1080);
  const storage = {
    capacity: 1500 * 3600,
    chargeEfficiency: 1,
    dischargeEfficiency: 1,
    floor: 0,
    initialCharge: 1,
  };
  // A night takes 1,200 Wh and a day gives back 1,188. So it can start 11.88 h before dawn and be full at dusk,
  // and the 27th night from then starts with 1,188 Wh.
  expect(longestFlight([supply.map((power) => power - 100)], storage).duration / 3600).toBeCloseTo(
    11.88 + 12 + 26 * 24 + 11.88,
    0,
  );
});

test("each margin of a season is its worst day's", LONG, () => {
  const saved = size({
    mission: { latitude: 14.7, date: ["1 Mar", "31 Oct"], altitude: { min: "tropopause" } },
    payload: { mass: "8 kg", power: "80 W" },
    wind: { percentile: 95 },
  });
  const season = asBuilt({}, saved);
  expect(season.closes).toBe(true);
  expect(season.margins.windMargin.date).toMatch(/^0[678]-/);
  for (const name of ["windMargin", "minimumCharge", "spareHours"]) {
    expect(asBuilt({ "mission.date": season.margins[name].date }, saved)[name]).toBeCloseTo(season[name], 9);
    for (const date of ["03-01", "04-15", "07-25", "10-31"])
      expect(asBuilt({ "mission.date": date }, saved)[name]).toBeGreaterThanOrEqual(season[name]);
  }
});

test("as built, the mass follows the payload, and an aged battery weighs the same", LONG, () => {
  const loaded = asBuilt({ "payload.mass": "8 kg", "mission.date": "06-21" });
  expectRelative(loaded.design.mass, starter.design.mass + 3, 1e-12);
  expect(loaded.masses).toEqual({ ...starter.breakdown.mass, Payload: 8 });
  const aged = asBuilt({ "battery.specificEnergy": "320 Wh/kg" });
  expect([aged.closes, aged.masses]).toEqual([false, starter.breakdown.mass]);
  expectRelative(aged.design.batteryEnergy, 0.8 * starter.design.batteryEnergy, 1e-7);
});

test.each([
  [{ "structure.capStress": "50 MPa" }, /cap stress/],
  [{ "fixed.flight.airspeed": "12 m/s", "wind.source": "none" }, /stalls/],
  [
    { wind: steadyWind(80), "structure.gustSpeed": "0 m/s", "battery.specificEnergy": "9000 Wh/kg" },
    /motors/,
  ],
  [{ constraints: ["flight.airspeed <= 10 m/s"] }, /constraint "flight.airspeed/],
])("%j grounds it", LONG, (changes, reason) => {
  const { closes, reasons, hoursAloft } = asBuilt({ "mission.date": "06-21", ...changes });
  expect([closes, hoursAloft]).toEqual([false, 0]);
  expect(reasons.join()).toMatch(reason);
});

test.each([
  [{ "structure.maxDeflection": 0.05 }, /tip deflection/],
  [{ "propulsion.climbRate": "3 m/s" }, /rate of climb/],
  [{ "tail.maxBend": 0.03 }, /boom stiffness/],
])("%j only gives a warning", LONG, (changes, warning) => {
  const { closes, warnings } = asBuilt(changes);
  expect(closes).toBe(true);
  expect(warnings.join()).toMatch(warning);
});

test("a component's own variables follow the flight, and its limit can ground it", LONG, () => {
  const radio = component("radio", {
    about: "A link that needs more power from higher up",
    parameters: { most: { default: "60 W", about: "Rating" } },
    variables: { power: { unit: "W", about: "Power", eachCase: true } },
    constraints: { link: "power >= 1e-7 W/m^2 * flight.altitude^2" },
    limits: { rating: { equation: "power <= most", grounds: true } },
    adds: { power: { Radio: "power" } },
  });
  const components = [radio];
  const saved = size(withSettings(example("starter"), { "effects.packs": false }), { components });
  const at = (altitude, most) =>
    evaluate(
      { mission: { date: "06-21", altitude: { min: altitude, max: altitude } }, radio: { most } },
      { components, asBuilt: saved },
    );
  const flown = at("17 km", "60 W");
  expectRelative(flown.power - flown.propulsionPower, 70 + 28.9, 1e-9);
  expect([flown.closes, at("17 km", "25 W").closes]).toEqual([true, false]);
});

test("the most payload is the edge of feasibility, with its proof and sensitivities", LONG, () => {
  const config = { ...HAPS, maximize: "payload.mass" };
  const { design, solver, objective, sensitivities } = size(config);
  expect([objective, solver.optimality, solver.lowerBound]).toEqual(["payload.mass", "global", null]);
  expectRelative(solver.upperBound, design.payloadMass, 1e-3);
  const statusWith = (factor) =>
    size(withSettings(HAPS, { "payload.mass": `${factor * design.payloadMass} kg` })).status;
  expect([statusWith(0.998), statusWith(1.002)]).toEqual(["optimal", "infeasible"]);
  const better = size(withSettings(config, { "battery.specificEnergy": "350.35 Wh/kg" })).design.payloadMass;
  expectRelative(
    sensitivities["battery.specificEnergy"],
    Math.log(better / design.payloadMass) / Math.log(1.001),
    0.01,
  );
  expect(evaluate(config)).toMatchObject({ closes: true, masses: { Payload: design.payloadMass } });
});

test("under a limit on the span, the most payload power is that which takes the whole span", () => {
  const config = { mission: { latitude: 20, date: "12-21" } };
  const { design } = size({ ...config, maximize: "payload.power", constraints: ["wing.span <= 24 m"] });
  expectRelative(
    size({ ...config, minimize: "span", payload: { power: `${design.payloadPower} W` } }).design.span,
    24,
    2e-3,
  );
});

test("diff lists the inputs that differ in value, and what each does", () => {
  const changed = withSettings(example("starter"), {
    "payload.mass": "6000 g",
    "payload.power": "0.05 kW",
    "mission.date": "21 Dec",
  });
  const { inputs, design, masses } = diff(starter, changed);
  expect(inputs).toMatchObject([{ path: "payload.mass", a: "5 kg", b: "6000 g" }]);
  expectRelative(1 + inputs[0].effect, design.mass.b / design.mass.a, 2e-3);
  expect(masses.Payload).toEqual({ a: 5, b: 6 });
  expect(diff(starter, example("impossible-winter")).design.mass).toEqual({
    a: starter.design.mass,
    b: null,
  });
  expect(diff({ ...starter, design: { ...starter.design, mass: 1 } }, starter).warnings[0]).toMatch(
    /^A: The mass/,
  );
});

test("the drag in flight is that of the flight, and not of the sizing", LONG, () => {
  const at = (speed) =>
    asBuilt({ "fixed.flight.airspeed": `${speed} m/s`, "mission.altitude": "18 km", "wind.source": "none" });
  const [slow, fast] = [at(24), at(40)];
  expect(fast.liftToDrag).toBeLessThan(0.75 * slow.liftToDrag);
  expect(fast.propulsionPower).toBeGreaterThan(2 * slow.propulsionPower);
});

test("given motors that are too small for the launch still fly, with a warning", LONG, () => {
  const fixed = {
    ...dataSheet(starter),
    "propulsion.installedPower": `${0.9 * starter.variables["propulsion.installedPower"]} W`,
  };
  const { closes, warnings, design } = evaluate({ ...example("starter"), fixed, launch: { maxTime: "4 h" } });
  expect([closes, design.climbTime > 4 * 3600]).toEqual([true, true]);
  expect(warnings.join()).toMatch(/time to climb/);
});

test("an aircraft that glides for most of the night closes", LONG, () => {
  const flown = evaluate({
    mission: { latitude: 50, date: 150, altitude: { min: "2 km", max: "14 km" }, cycling: true },
    payload: { mass: "3 kg", power: "0 W", nightPower: "0 W" },
    avionics: { mass: "0.4 kg", power: "3 W" },
    wind: { source: "none" },
    wing: { polar: "naca-4412" },
    battery: { specificEnergy: "180 Wh/kg" },
    solarCells: { efficiency: 0.35 },
    propulsion: { propellers: 1, maxDiameter: 0.15 },
  });
  expect(flown.closes).toBe(true);
  expect(flown.minimumCharge).toBeCloseTo(0.31, 1);
  expect(flown.design.glideTime).toBeGreaterThan(4 * 3600);
});

test("the wind margin stops at the dive speed, and a faster wind grounds it", () => {
  const { design } = starter;
  expectRelative(design.diveSpeed, 1.4 * design.airspeed * Math.sqrt(design.airDensity / 1.225), 1e-6);
  // With endless energy, strength and power, only the dive speed is left.
  const sturdy = size({
    ...example("starter"),
    propulsion: { climbRate: "6 m/s" },
    payload: { mass: "1 kg", power: "0 W" },
    wind: steadyWind(5),
    battery: { specificEnergy: "600 Wh/kg" },
  });
  const inWind = (speed) =>
    asBuilt(
      {
        wind: steadyWind(speed),
        "mission.endurance": "1 h",
        "mission.altitude": "18 km",
        "structure.capStress": "9 GPa",
      },
      sturdy,
    );
  const calm = inWind(0.1);
  const dive = sturdy.design.diveSpeed * Math.sqrt(1.225 / calm.design.airDensity);
  expectRelative(calm.windMargin + 0.1, dive, 1e-4);
  expect(inWind(1.05 * dive).reasons.join()).toMatch(/beyond its dive speed/);
});

test("a result of release 0.2 has the dive speed that it was sized for", () => {
  const saved = readJson(ROOT, "test", "fixtures", "0.2", "result.json");
  const { airspeed, airDensity } = saved.design;
  expectRelative(asBuilt({}, saved).design.diveSpeed, 1.4 * airspeed * Math.sqrt(airDensity / 1.225), 1e-9);
});

test("an aircraft that cannot be balanced gets its warning in flight too", LONG, () => {
  const saved = size({
    ...example("starter"),
    payload: { mass: "0.1 kg" },
    avionics: { mass: "0.1 kg" },
    battery: { specificEnergy: "400 Wh/kg", wingShare: 1 },
  });
  expect(saved.design.staticMargin).toBeLessThan(0);
  expect(asBuilt({}, saved).warnings.join()).toMatch(/static margin is [-−]/);
});
