import { seededRandom } from "../../src/random.js";
import { withSettings } from "../../src/study/paths.js";

/** A mission for the detailed model, anywhere and on any day, with technology from yesterday's to tomorrow's. */
export function randomMission(seed: number) {
  const random = seededRandom(seed);
  const between = (low: number, high: number) => low + (high - low) * random();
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
export function variedMission(seed: number) {
  const random = seededRandom(90_000 + seed);
  const pick = (options: string[]) => options[Math.floor(random() * options.length)];
  const sometimes = (share: number, settings: object) => (random() < share ? settings : {});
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

/**
 * A mission of any kind. Of each five, two are for one place and day, and the others for a band, a season and both.
 * A quarter are small aircraft near the ground, and some have a longitude, a limit of their own or another objective.
 * Some that end start on the ground or part charged, have no cells, or ask for the longest flight.
 */
export function anyMission(seed: number) {
  const random = seededRandom(190_000 + seed);
  const between = (low: number, high: number) => low + (high - low) * random();
  const sometimes = (share: number, settings: object) => (random() < share ? settings : {});
  const config = variedMission(seed);
  const { mission, payload: carried } = randomMission(seed);
  const [latitude, date] = [0.7 * mission.latitude, mission.date];
  const band = { "mission.latitude": [latitude, Math.min(70, latitude + between(2, 25))] };
  const season = { "mission.date": [date, 1 + ((date + Math.floor(between(5, 200))) % 365)] };
  const payload = parseFloat(carried.mass);
  const mixed = withSettings(config, {
    ...[{}, {}, band, season, { ...band, ...season }][seed % 5],
    ...sometimes(0.25, {
      "mission.altitude": { min: `${between(100, 600)} m`, max: `${between(1000, 4000)} m` },
      payload: { mass: `${between(0.1, 2)} kg`, power: `${between(0, 12)} W` },
      avionics: { mass: "0.4 kg", power: "5 W" },
      propulsion: { propellers: 1, maxDiameter: 0.15 },
      "wind.percentile": between(70, 90),
    }),
    ...sometimes(0.4, { "mission.longitude": between(-180, 180) }),
    ...sometimes(0.15, {
      constraints: [`wing.span <= ${(between(6, 20) * Math.cbrt(payload + 1)).toFixed(1)} m`],
    }),
    ...sometimes(0.08, { minimize: "span" }),
  });
  const ends = mixed.mission?.endurance !== undefined && mixed.battery?.type !== "none";
  const hours = parseFloat(String(mixed.mission?.endurance));
  return withSettings(mixed, {
    ...sometimes(0.08, { wind: { source: `${between(2, 15)} m/s` } }),
    ...sometimes(0.05, { fixed: { "wing.chord": `${between(0.3, 0.6) * Math.cbrt(payload + 1)} m` } }),
    ...(ends && sometimes(0.2, { "mission.launchAltitude": `${between(0, 100)} m` })),
    ...(ends && sometimes(0.1, { "battery.initialCharge": between(0.4, 1) })),
    ...(ends && hours < 8 && sometimes(0.25, { solarCells: { type: "none" } })),
    ...(ends &&
      sometimes(0.08, {
        maximize: "mission.endurance",
        constraints: [`aircraft.mass <= ${between(3, 8) * (payload + 2)} kg`],
      })),
  });
}
