import { DAY, SunPath, YEAR } from "../../models/physics/sunlight.js";
import { ROWS } from "../../models/row-names.js";
import type { Aircraft } from "../aircraft/aircraft.js";
import { planformOf, roomFor } from "../aircraft/layout/cell-room.js";
import { laysCells } from "../aircraft/layout/cells.js";
import { Environment } from "../environment/environment.js";
import { coarseGrid, darkestSite } from "../environment/region.js";
import { CELL_COUNT } from "../study/fixed.js";
import type { Region } from "../study/site.js";
import { changedStudy, flownAs, type Study } from "../study/study.js";
import type { Variant } from "./assembly.js";
import type { Candidate } from "./candidate.js";
import { multipliersByName } from "./cases.js";
import { pointOf } from "./cell-branching.js";
import { isDetermined } from "./determined.js";
import { sizeMission, type MissionOutcome } from "./mission.js";
import { ROOM_FOR_ROWS } from "./whole-cells.js";

/**
 * What a watt is worth in kilograms: about the battery and cells that supply it. Without a price on drag the
 * lightest propeller is a tiny one. It is one figure for all aircraft, so that no part depends on this one's energy.
 */
const PRICE_OF_POWER = 0.06;
/** Where given values conflict, these give way first, in this order: none of them alone sizes a part. */
const FIRST_TO_DROP = [
  /^wing: .* of the polar/,
  /^solarCells: room/,
  /^(?!\w+: |fixed\.)/,
  /^wind: /,
  /^wing: stall/,
];
const LAUNCH_ROWS = [ROWS.launchTime, ROWS.launchPower, ROWS.launchTorque, ROWS.launchStages];
const BATTERY_ROWS: readonly string[] = [ROWS.night, ROWS.wholeFlight];
const MOST_DROPS = 8;

const gives = ({ fixed }: Study, name: string): boolean => fixed.has(name);
const givesBattery = (study: Study): boolean =>
  !study.choices.hasBattery || isDetermined(study, "battery.mass");
const givesCells = (study: Study): boolean =>
  !study.choices.hasCells || isDetermined(study, "solarCells.area");
const givesWing = (study: Study): boolean => isDetermined(study, "wing.area");

/**
 * The aircraft that a config describes, and the sizing that was tried for it, if one was.
 *
 * Where the config gives the wing, the battery and the cells, the rest is sized for its loads alone. Where it leaves
 * any of those open, they are as `size` makes them; if there is no such design, they are sized for their loads too.
 */
export function describedAircraft(study: Study): { aircraft?: Aircraft; sized?: MissionOutcome } {
  const isGiven = study.sense > 0 && givesWing(study) && givesBattery(study) && givesCells(study);
  const given = isGiven ? sizeForLoads(study) : undefined;
  if (given) return { aircraft: given };
  const sized = sizeMission(study);
  const canFallBack = !isGiven && study.sense > 0 && sized.status === "infeasible" && study.fixed.size > 0;
  return { aircraft: canFallBack ? (sizeIntoMargin(study) ?? sizeForLoads(study)) : sized.aircraft, sized };
}

/** The parts of an aircraft whose mass is given may take up its margin. */
function sizeIntoMargin(study: Study): Aircraft | undefined {
  if (!gives(study, "aircraft.mass") || !study.parameters.get("aircraft.massMargin")) return undefined;
  const added = {
    "parts within the margin": "aircraft.partsMass <= (1 + aircraft.massMargin) * aircraft.mass",
  };
  return sizeMission(study, { dropped: [ROWS.ownParts], added }).aircraft;
}

/** No row here can be met by saving energy, and a limit that given values break is left out, for flying to judge. */
function sizeForLoads(given: Study): Aircraft | undefined {
  const study = flownAs(given, "level");
  let variant = loadsVariant(study);
  for (let drops = 0; drops <= MOST_DROPS; drops++) {
    const { aircraft, candidate, status, proof } = sizeMission(study, variant);
    if (candidate && aircraft && laysCells(study) && !givesCells(study))
      return sizeForLoads(changedStudy(study, { [`fixed.${CELL_COUNT}`]: cellsThatFit(candidate) }));
    if (aircraft || status !== "infeasible") return aircraft;
    const weights = multipliersByName(proof.trial, (row) => row.isLimit && !row.isEquality);
    const heaviest = Math.max(...weights.values());
    const conflict = [...weights]
      .filter(
        ([name, weight]) => weight > 1e-3 * heaviest && ![...BATTERY_ROWS, ROWS.ownParts].includes(name),
      )
      .sort((first, second) => second[1] - first[1])
      .map(([name]) => name);
    const name =
      FIRST_TO_DROP.flatMap((pattern) => conflict.filter((one) => pattern.test(one))).at(0) ?? conflict.at(0);
    if (name === undefined) return undefined;
    variant = { ...variant, dropped: [...(variant.dropped ?? []), name] };
  }
  return undefined;
}

/** Of those that a wing was covered with. */
function cellsThatFit(candidate: Candidate): number {
  const { rows, columns, count } = pointOf(candidate);
  return Math.max(
    1,
    Math.min(Math.floor(count), roomFor(planformOf(candidate.task.study.parameters), rows, columns)),
  );
}

function loadsVariant(study: Study): Variant {
  const knows = (name: string): boolean => study.model.symbols.knows(name);
  const dropped: string[] = [ROWS.daylight, ROWS.darkest, ROWS.trackers];
  const added: Record<string, string> = {};
  if (gives(study, "aircraft.mass")) dropped.push(ROWS.ownParts);
  if (gives(study, "propulsion.installedPower")) {
    dropped.push(ROWS.climb, ROWS.climbDisc, ROWS.torque, ROWS.climbTorque, ...LAUNCH_ROWS);
    if (knows("propeller.tipSpeedRatio")) Object.assign(added, matchedPropeller(study));
  }
  if (gives(study, "propulsion.diameter")) dropped.push(ROWS.diameter);
  if (givesBattery(study)) dropped.push(...BATTERY_ROWS);
  if (!givesCells(study) && knows("solarCells.coverage")) {
    dropped.push(ROWS.roomForCells, ...ROOM_FOR_ROWS);
    added["cells wherever there is room"] = "solarCells.area = solarCells.coverage * wing.area";
  }
  if (study.choices.hasCells && study.region && knows("sun.storedTime")) {
    dropped.push(ROWS.twilight);
    const { sun, range } = new Environment(study, darkestSite(study.region));
    const time = sun ? sun.night + sun.twilightAt(range[0], sun.supply(sun.daysAt(range[0]))) : DAY;
    added[ROWS.night + ", the longest"] =
      `sun.storedTime = ${Math.min(DAY, time, study.parameters.get("mission.endurance") ?? DAY)} s`;
    if (knows("solarCells.trackerPower") && !gives(study, "solarCells.trackerPower"))
      added["trackers for the year's brightest noon"] =
        `solarCells.trackerPower >= ${brightestNoon(study.region)} W/m^2 * solarCells.efficiency * solarCells.area`;
  }
  return { dropped, added, priceOfPower: PRICE_OF_POWER };
}

/** With no price on torque, the best propeller is too large and slow for any motor. So it is the one that open motors get. */
function matchedPropeller(study: Study): Record<string, string> {
  const { variables } =
    sizeForLoads(changedStudy(study, { "fixed.propulsion.installedPower": undefined })) ?? {};
  if (!variables) return {};
  return {
    "blades as fast as with open motors": `propeller.tipSpeedRatio >= ${variables["propeller.tipSpeedRatio"]}`,
    "propellers no larger than with open motors": `propulsion.diameter <= ${variables["propulsion.diameter"]} m`,
  };
}

function brightestNoon({ latitudes }: Region): number {
  const sites = coarseGrid({ latitudes, days: [1, YEAR] });
  return Math.max(...sites.map(({ latitude, day }) => new SunPath(latitude, day).irradiance(DAY / 2, 0)));
}
