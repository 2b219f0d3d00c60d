import { seededRandom } from "../../src/random.js";
import { withSettings } from "../../src/study/paths.js";

/** A mission for the detailed model, anywhere and on any day, with technology from yesterday's to tomorrow's. */
export function randomMission(seed) {
  const random = seededRandom(seed);
  const between = (low, high) => low + (high - low) * random();
  const payload = 0.1 * 1000 ** random();
  return {
    mission: { latitude: between(-89, 70), date: Math.ceil(between(0, 365)) },
    payload: { mass: `${payload} kg`, power: `${payload * between(0, 25)} W` },
    battery: { specificEnergy: `${between(230, 550)} Wh/kg` },
    solarCells: { efficiency: between(0.16, 0.34), arealMass: `${between(0.25, 0.6)} kg/m^2` },
    wind: { percentile: between(70, 99) },
  };
}

/** One of those, in turn cycling, ending, with no battery and level, and by chance low, cloudy, on named parts or with a load by night. */
export function variedMission(seed) {
  const random = seededRandom(90_000 + seed);
  const pick = (options) => options[Math.floor(random() * options.length)];
  const sometimes = (share, settings) => (random() < share ? settings : {});
  const config = randomMission(seed);
  const launch = `${(24 * random()).toFixed(2)} h`;
  return withSettings(config, {
    "mission.latitude": 0.7 * config.mission.latitude,
    ...sometimes(0.4, {
      "mission.altitude": { min: `${200 + 800 * random()} m`, max: `${1200 + 4000 * random()} m` },
      "sun.clearness": 0.6 + 0.4 * random(),
    }),
    ...sometimes(0.4, { "payload.nightPower": `${parseFloat(config.payload.power) * 2 * random() ** 2} W` }),
    ...sometimes(0.3, { "wing.polar": pick(["dae-31", "sd7037"]) }),
    ...sometimes(0.2, { solarCells: { type: pick(["silicon", "gallium-arsenide", "cigs"]) } }),
    ...sometimes(0.2, { battery: { type: pick(["li-ion-18650", "lipo", "silicon-anode"]) } }),
    ...[
      { "mission.cycling": true },
      {
        "mission.endurance": `${400 ** random()} h`,
        ...sometimes(0.4, { "mission.launch": launch }),
        ...sometimes(0.15, { "mission.cycling": true }),
      },
      { "mission.cycling": true },
      { "mission.endurance": `${2 + 22 * random()} h` },
      { "mission.endurance": `${1 + 10 * random()} h`, "battery.type": "none" },
      {},
    ][seed % 6],
  });
}
