import type { Design } from "../aircraft/figures.js";
import { plausibilityWarnings } from "../aircraft/plausibility.js";
import { formatNumber, formatPercent } from "../format.js";
import type { Candidate } from "../sizing/candidate.js";

/** What a user must know about a design that was found. */
export function designWarnings(candidate: Candidate, design: Design): string[] {
  const { study } = candidate.task;
  const { mass, windSpeed, dataWindSpeed, altitude } = design;
  const warnings = plausibilityWarnings(design);
  if (windSpeed < 0.98 * dataWindSpeed) {
    const effect =
      design.airspeed < dataWindSpeed
        ? "this aircraft cannot hold station there"
        : "the margin on the wind is less than it seems";
    warnings.push(
      `At ${formatNumber(altitude / 1000)} km the fit's wind is ${formatNumber(windSpeed)} m/s, ${formatPercent(1 - windSpeed / dataWindSpeed, 2)} below ` +
        `the data's ${formatNumber(dataWindSpeed)} m/s, so ${effect}. Set wind.fit to "data" to size against the data itself.`,
    );
  }
  if (study.objective === "aircraft.partsMass") {
    const spare = mass - candidate.value("aircraft.partsMass");
    if (spare > 1e-3 * mass)
      warnings.push(
        `The flying mass is fixed, so the mass of the parts was minimised. It leaves ${formatNumber(spare, 3)} kg unallocated.`,
      );
  }
  return warnings;
}
