import fit from "../../fits/tropopause.json" with { type: "json" };
import { YEAR } from "../../models/physics/sunlight.js";
import { tropopauseTerms } from "../fitting/tropopause-fit.js";
import { formatNumber } from "../format.js";
import { siteName, type Site } from "../study/site.js";
import type { Study } from "../study/study.js";

export const TROPOPAUSE_CREDIT = fit.credit;
/** Below this, in metres, an aircraft is meant to fly low, and can land when the weather turns. */
const LOW_FLIGHT = 6000;

/** The base of the stratosphere, in metres. Its table appears to hold a margin of 1 km. */
export function tropopauseAt({ latitude, day }: Site): number {
  return tropopauseTerms(fit.latitudes, latitude, day / YEAR).reduce(
    (sum, [at, weight]) => sum + weight * fit.coefficients[at],
    0,
  );
}

/** For the flight that lies deepest in the weather, if any does. */
export function weatherWarnings(
  { choices }: Study,
  flights: readonly { site?: Site; altitude: number }[],
): string[] {
  if (choices.model === "simple") return [];
  const below = flights.flatMap(({ site, altitude }) =>
    site && altitude > LOW_FLIGHT ? { site, altitude, depth: tropopauseAt(site) - altitude } : [],
  );
  const worst = below.sort((first, second) => second.depth - first.depth).at(0);
  if (!worst || worst.depth < 1) return [];
  const { site, altitude, depth } = worst;
  return [
    `At ${formatNumber(altitude / 1000, 3)} km it is below the tropopause, which is at ${formatNumber((altitude + depth) / 1000, 3)} km at ${siteName(site)}. ` +
      'It would meet cloud, storms and turbulence that the model leaves out. Set mission.altitude.min to "tropopause".',
  ];
}
