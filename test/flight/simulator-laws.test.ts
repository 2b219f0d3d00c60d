import { expect } from "vitest";
import { savedAircraft } from "../../src/aircraft/aircraft.js";
import { replayBuilt } from "../../src/design/replay.js";
import { size, sizeStudy } from "../../src/design/size.js";
import { readSubject } from "../../src/design/subject.js";
import { Flight } from "../../src/design/flown.js";
import { drain, energyUse } from "../../src/flight/planning/energy.js";
import { seededRandom } from "../../src/random.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { steadyWind } from "../support/aircraft.js";
import { range } from "../support/check.js";
import { variedMission } from "../support/missions.js";
import { windRecord } from "../support/records.js";
import { describeLong, test } from "../support/suite.js";

const COUNT = 42;
let fleet;

/** Aircraft of every kind of mission, as files would hold them. */
function sizedFleet() {
  return (fleet ??= range(COUNT).flatMap((at) => {
    const seed = 7000 + at;
    const result = sizeStudy(readStudy(variedMission(seed)), false);
    return result.design ? { seed, saved: JSON.parse(JSON.stringify(result)) } : [];
  }));
}

const built = (saved, changes = {}) => readSubject(withSettings({}, changes), { asBuilt: saved });

function fly(saved, changes) {
  const { aircraft, study } = built(saved, changes);
  return new Flight(aircraft, study);
}

function limitsOf(saved) {
  const { parameters } = built(saved).study;
  return ["min", "max"].map((end) => parameters.get(`mission.altitude.${end}`));
}

/** Long enough for a whole flight of finite endurance, with levels beyond the mission's. */
function replayIn(saved, wind, { changes = {}, shift = 0 } = {}) {
  const [low, high] = limitsOf(saved);
  const endurance = built(saved).study.parameters.get("mission.endurance") ?? 0;
  const levels = [0, ...range(5).map((at) => low + ((high - low) * at) / 4), high + 4000];
  const hours = Math.max(96, endurance / 3600 + 30);
  return replayBuilt(
    built(saved, changes),
    windRecord({ day: saved.cases[0].day + shift, hours, levels }, wind),
  );
}

function gusty(seed, airspeed) {
  const random = seededRandom(seed);
  const strength = airspeed * (0.7 + 2 * random());
  return () => [strength * (1.5 * random() - 0.3), strength * (random() - 0.5)];
}

const calm = () => [0, 0];

describeLong("over every kind of mission", () => {
  test("what size gives closes, on station", () => {
    const kinds = new Set();
    for (const { seed, saved } of sizedFleet()) {
      const { flown, hardest } = fly(saved);
      expect([flown.closes, flown.reasons], `seed ${seed}`).toEqual([true, []]);
      expect(hardest.log.largestDrift, `seed ${seed}`).toBeLessThan(1000);
      expect(flown.windMargin, `seed ${seed}`).toBeGreaterThanOrEqual(0);
      kinds.add(`${saved.design.batteryEnergy > 0} ${!hardest.plan.flight} ${!hardest.plan.cycle}`);
    }
    expect(kinds.size).toBe(4);
  });

  test("the closed form agrees with the simulator, whether or not it closes", () => {
    const outcomes = [0, 0];
    for (const { seed, saved } of sizedFleet())
      for (const share of [0, 0.02, 0.06, 0.15]) {
        const { payloadPower, power } = saved.design;
        const { hardest } = fly(saved, { "payload.power": `${payloadPower + share * power} W` });
        const { plan, log, flies, closes, envelope, search, state } = hardest;
        const where = `seed ${seed}, ${share}`;
        if (!flies) continue;
        outcomes[Number(closes)]++;
        if (Math.abs(plan.use - 1) > 1e-3) expect(closes, where).toBe(plan.use <= 1);
        // Risk and maps take longer steps.
        if (saved.design.batteryEnergy === 0) continue;
        if (!plan.cycle) expect(Math.abs(search.plan(state).plan.use - plan.use), where).toBeLessThan(0.005);
        else if (Math.abs(plan.use - 1) > 0.01) expect(search.plan(state).plan.use <= 1, where).toBe(closes);
        if (!closes || plan.flight?.duration > 3 * 86400) continue;
        const { battery } = envelope;
        const predicted = plan.flight
          ? drain(plan.balance, battery, plan.flight.launch, plan.flight.duration).lowest
          : 1 - energyUse(plan.balance, battery).night * (1 - battery.floor);
        expect(Math.abs(log.lowestCharge - predicted), where).toBeLessThan(1e-3);
      }
    expect(Math.min(...outcomes)).toBeGreaterThan(COUNT / 3);
  });

  test("an aircraft that survives some days in calm air survives them in any wind", () => {
    const counts = { lostInCalm: 0, drifted: 0 };
    for (const { seed, saved } of sizedFleet())
      for (const shift of [0, -25, -8, 8, 25]) {
        if (replayIn(saved, calm, { shift }).lost > 0) {
          expect(shift, `seed ${seed}`).not.toBe(0);
          counts.lostInCalm++;
          continue;
        }
        for (const trial of range(2)) {
          const { lost, largestDrift } = replayIn(saved, gusty(seed + 1e4 * trial, saved.design.airspeed), {
            shift,
          });
          expect(lost, `seed ${seed}, ${shift} days on, wind ${trial}`).toBe(0);
          counts.drifted += Number(largestDrift > 1e4);
        }
      }
    expect(counts.lostInCalm).toBeGreaterThan(COUNT / 10);
    expect(counts.drifted).toBeGreaterThan(2 * COUNT);
  });

  test("allowing cycling, or more altitude, never loses one", () => {
    let rescued = 0;
    for (const { seed, saved } of sizedFleet()) {
      const [low, high] = limitsOf(saved);
      const freedoms = [
        ...(saved.design.batteryEnergy > 0 ? [{ "mission.cycling": true }] : []),
        { "mission.altitude.max": `${high + 2000} m` },
        { "mission.altitude.min": `${Math.max(50, low - 2000)} m` },
      ];
      for (const share of [0.04, 0.1]) {
        const load = { "payload.power": `${saved.design.payloadPower + share * saved.design.power} W` };
        const outcome = (changes) => [
          fly(saved, changes).flown.closes,
          replayIn(saved, gusty(seed, saved.design.airspeed), { changes }).lost === 0,
        ];
        const before = outcome(load);
        for (const freedom of freedoms)
          outcome({ ...load, ...freedom }).forEach((after, at) => {
            expect(after || !before[at], `seed ${seed}, ${share}, ${Object.keys(freedom)}, ${at}`).toBe(true);
            rescued += Number(after && !before[at]);
          });
      }
    }
    expect(rescued).toBeGreaterThan(COUNT / 6);
  });

  test("in a steady wind, replay is evaluate", () => {
    let compared = 0;
    for (const { seed, saved } of sizedFleet())
      for (const share of [0.3, 0.95, 1.4]) {
        const speed = share * saved.design.airspeed;
        // Level cells, since the replay points into the wind for only as long as that needs.
        const changes = { wind: steadyWind(speed), "heading.cellTilt": 0 };
        const { flown } = fly(saved, changes);
        const where = `seed ${seed}, ${share}`;
        // Each day of the record has its own sun, so they are held to the day that was evaluated.
        const dates = [0, 1, 2, 3, 4].map(
          (more) =>
            fly(saved, { ...changes, "mission.date": ((saved.cases[0].day + more - 1) % 365) + 1 }).flown,
        );
        if (dates.some(({ closes }) => closes !== flown.closes) || flown.endurance > 3 * 86400) continue;
        const replayed = replayIn(saved, () => [speed, 0], { changes });
        expect(replayed.largestDrift < 1 && replayed.lost === 0, where).toBe(flown.closes);
        if (!flown.closes) continue;
        compared++;
        const charges = dates.map(({ minimumCharge }) => minimumCharge);
        expect(replayed.minimumCharge, where).toBeGreaterThan(Math.min(...charges) - 0.015);
        expect(replayed.minimumCharge, where).toBeLessThan(Math.max(...charges) + 0.015);
      }
    expect(compared).toBeGreaterThan(COUNT / 2);
  });

  test("sized for a heading, it holds station in a wind from there, and no other wind loses it", () => {
    let held = 0;
    for (const { seed, saved: plain } of sizedFleet().filter((one) => one.seed % 6 === 5)) {
      const [heading, speed] = [[270, 0, 100][Math.floor(seed / 6) % 3], plain.design.airspeed * 1.05];
      const changes = { "mission.heading": heading, wind: steadyWind(speed) };
      const saved = sizeStudy(readStudy(withSettings(variedMission(seed), changes)), false);
      if (!saved.design || replayIn(saved, calm).lost > 0) continue;
      expect(replayIn(saved, gusty(seed, speed)).lost, `seed ${seed}`).toBe(0);
      const later = { "mission.date": ((saved.cases[0].day + 3) % 365) + 1 };
      if (!fly(saved, later).flown.closes) continue;
      const from = [Math.sin, Math.cos].map((part) => -speed * part((heading * Math.PI) / 180));
      expect(replayIn(saved, () => from).onStation, `seed ${seed}`).toBe(1);
      held++;
    }
    expect(held).toBeGreaterThan(3);
  });

  test("the most payload as built closes at any reserve, zero included", () => {
    for (const { seed, saved } of sizedFleet().slice(0, COUNT / 2))
      for (const [reserve, margin] of [
        ["0 h", 0],
        ["1 h", 0.02],
      ]) {
        const changes = { "battery.reserve": reserve, "solarCells.energyMargin": margin };
        const [maximize, figure, unit] =
          seed % 4 < 2 ? ["payload.mass", "payloadMass", "kg"] : ["payload.power", "payloadPower", "W"];
        const most = size(withSettings({ maximize }, changes), { asBuilt: saved });
        if (margin === 0) expect(most.status, `seed ${seed}`).toBe("optimal");
        if (!most.design) continue;
        expect(savedAircraft(most).diveSpeed).toBe(saved.design.diveSpeed);
        const { flown } = fly(most, { [maximize]: `${most.design[figure]} ${unit}` });
        expect(flown.reasons, `seed ${seed}, ${reserve}`).toEqual([]);
      }
  });
});
