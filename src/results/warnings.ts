import { cellTiltAt } from "../../models/detailed/heading.js";
import { DAY } from "../../models/physics/sunlight.js";
import type { Design } from "../aircraft/figures.js";
import { cellWarnings } from "../aircraft/layout/cells.js";
import { plausibilityWarnings } from "../aircraft/plausibility.js";
import { SiteSun } from "../environment/sun.js";
import { formatNumber, formatPercent } from "../format.js";
import type { Candidate } from "../sizing/candidate.js";

/** In metres. Below this, a launch can be counted into the reserve. */
const HIGH = 1000;
/** The flat panel is itself no closer to the curved wing than this. */
const TILT_ERROR = 0.04;

/** What a user must know about a design that was found. */
export function designWarnings(candidate: Candidate, design: Design): string[] {
  const { study } = candidate.task;
  const { mass, windSpeed, dataWindSpeed, altitude } = design;
  const warnings = plausibilityWarnings(design, study);
  if (windSpeed < 0.98 * dataWindSpeed) {
    const effect =
      design.airspeed < dataWindSpeed
        ? "this aircraft cannot keep station there"
        : "the margin on the wind is less than it seems";
    warnings.push(
      `At ${formatNumber(altitude / 1000)} km the fit's wind is ${formatNumber(windSpeed)} m/s, ${formatPercent(1 - windSpeed / dataWindSpeed, 2)} below ` +
        `the data's ${formatNumber(dataWindSpeed)} m/s, so ${effect}. Set wind.fit to "data" to size against the data itself.`,
    );
  }
  const floor = 1 - (study.parameters.get("battery.depthOfDischarge") ?? 1);
  if (design.batteryEnergy > 0 && design.minimumCharge < floor - 5e-4)
    warnings.push(
      `By the polars themselves, and not their fit, the charge falls to ${formatPercent(design.minimumCharge)}, below its floor of ${formatPercent(floor)}. Give a battery.reserve of 15 min or more to cover that.`,
    );
  warnings.push(
    ...missionWarnings(candidate, design),
    ...cellWarnings(design, study),
    ...tailWarnings(candidate),
    ...tiltWarnings(candidate),
  );
  if (study.objective === "aircraft.partsMass") {
    const spare = mass - candidate.value("aircraft.partsMass");
    if (spare > 1e-3 * mass)
      warnings.push(
        `The take-off mass is fixed, so the mass of the parts was minimised. It leaves ${formatNumber(spare, 3)} kg unallocated.`,
      );
  }
  return warnings;
}

function missionWarnings(candidate: Candidate, design: Design): string[] {
  const { parameters, choices } = candidate.task.study;
  const { solarArea, wingArea, weight, altitude, power } = design;
  const warnings: string[] = [];
  const endurance = parameters.get("mission.endurance") ?? Infinity;
  if (choices.hasCells && choices.hasEndurance && solarArea < 0.01 * wingArea)
    warnings.push("For this flight the cells do not repay their mass, so the design has next to none.");
  if (
    !choices.hasGround &&
    endurance < 2 * DAY &&
    altitude > HIGH &&
    weight * altitude > 0.1 * power * endurance
  )
    warnings.push(
      `The hours count from reaching ${formatNumber(altitude / 1000, 3)} km with a full battery. Climbing there takes as much energy as ${formatNumber((weight * altitude) / power / 3600, 2)} h of the flight or more, which is not budgeted. To pay for it, give mission.launchAltitude.`,
    );
  return warnings;
}

function tailWarnings(candidate: Candidate): string[] {
  const { given, parameters } = candidate.task.study;
  const reading = candidate.reading(0);
  const value = (name: string): number => reading.value(name, NaN);
  const stated = given.has("tail.horizontalVolume") ? (parameters.get("tail.horizontalVolume") ?? NaN) : NaN;
  const volume =
    (value("tail.horizontalArea") * value("tail.arm")) / (value("wing.area") * value("wing.chord"));
  return volume > 1.02 * stated
    ? [
        `A tail.horizontalVolume of ${formatNumber(stated)} is too small to trim this aircraft, so its tail was given ${formatNumber(volume, 2)}.`,
      ]
    : [];
}

/** The tilt is one number for all designs, and so is wrong for one that flies at another lift coefficient. */
function tiltWarnings(candidate: Candidate): string[] {
  const { study, environments } = candidate.task;
  const { sun, site, layers } = environments[0];
  const assumed = study.parameters.get("heading.cellTilt") ?? 0;
  const tilt = Math.max(0, Math.round(cellTiltAt(candidate.reading(0).value("wing.liftCoefficient", NaN))));
  if (!sun || !site || assumed === 0 || !(Math.abs(tilt - assumed) > 1)) return [];
  const parameters = new Map(study.parameters).set("heading.cellTilt", tilt);
  const [sized, own] = [sun, new SiteSun({ ...study, parameters }, site, layers)].map((one) =>
    one.supply(one.daysAt(candidate.altitude(0))),
  );
  return Math.abs(own / sized - 1) > TILT_ERROR
    ? [
        `At this design's lift coefficient the cells slope about ${tilt}° aft, and not ${formatNumber(assumed)}°, which gives them ${formatPercent(Math.abs(own / sized - 1), 2)} ${own > sized ? "more" : "less"} sunlight. Set heading.cellTilt to ${tilt}.`,
      ]
    : [];
}
