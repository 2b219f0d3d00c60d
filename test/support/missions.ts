import { seededRandom } from "../../src/random.js";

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
