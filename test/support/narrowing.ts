import { seededRandom } from "../../src/random.js";
import { withSettings } from "../../src/study/paths.js";
import { randomMission } from "./missions.js";

/**
 * Sizes a random mission, and then narrower ranges of its altitudes, level flight or one launch. Odd seeds reach down to the ground, and every
 * other pair has a span within 10 % of the least that can fly. Returns what the narrower ones disprove.
 */
export function narrowingOf(seed, size, flown = {}) {
  const random = seededRandom(7000 + seed);
  const [low, high] =
    seed % 2 ? [200 + 800 * random(), random() < 0.5 ? 24e3 : 3e3 + 8e3 * random()] : [15e3, 24e3];
  const between = (min, max) => ({ "mission.altitude": { min: `${min} m`, max: `${max} m` } });
  let config = withSettings(randomMission(7000 + seed), {
    ...between(low, high),
    ...flown,
    "wind.source": seed % 10 < 2 ? "none" : undefined,
  });
  const least = seed & 2 ? size({ ...config, minimize: "span" }).design : undefined;
  if (least)
    config = withSettings(config, { "fixed.wing.span": `${least.span * (0.96 + 0.1 * random())} m` });
  const { status, solver, design, diagnosis } = size(config);
  const centre = (design ?? least)?.altitude ?? low + (high - low) * random();
  const ranges = [
    [low, centre + (high - centre) * random() ** 3],
    [centre - (centre - low) * random() ** 3, centre + (high - centre) * random() ** 3],
    [low + (high - low) * random(), high],
  ];
  const narrower = ranges.map(([min, max]) => between(min, max));
  if (flown["mission.cycling"]) narrower.push({ "mission.cycling": false });
  if (flown["mission.endurance"]) narrower.push({ "mission.launch": `${Math.floor(24 * random())} h` });
  const masses = narrower.map((settings) => size(withSettings(config, settings)).design?.mass ?? Infinity);
  const bound = status === "optimal" ? solver.lowerBound : Infinity;
  return {
    status,
    isNearEdge: least !== undefined,
    isProved: solver.optimality === "global" || diagnosis?.proved === true,
    beaten: masses.filter((mass) => mass < bound * (1 - 1e-6)),
  };
}
