import { ROWS } from "../../models/row-names.js";
import { fittedDrag, PolarTable } from "../fitting/polar-fit.js";
import type { Candidate } from "./candidate.js";

/** The share of the battery by which the fits may misjudge a night before they are made again. */
const TOLERANCE = 0.01;
const NEEDED = [
  "sun.storedTime",
  "solarCells.load",
  "battery.energy",
  "wing.roughness",
  "wing.correction",
  "propulsion.power",
];

/**
 * Checks each case's night against the unfitted twilight and polars. Where the fits misjudge it, they are made
 * exact at the design's own point. Returns whether any was, so that the aircraft must be sized again.
 * When `cautious`, only a night that is underrated counts, which ends any swing between two optima.
 */
export function refit(candidate: Candidate, cautious: boolean): boolean {
  const { study, environments, variant } = candidate.task;
  if (variant.dropped?.includes(ROWS.twilight)) return false;
  const stale = environments.filter((environment, flightCase) => {
    const { sun } = environment;
    const values = NEEDED.map((name) => candidate.valueIfAny(name, flightCase) ?? NaN);
    if (!sun || !study.polar || values.some(Number.isNaN)) return false;
    const [planned, load, energy, roughness, correction, propulsionPower] = values;
    const [power, lift, reynolds] = ["flight.power", "wing.liftCoefficient", "wing.reynolds"].map((name) =>
      candidate.value(name, flightCase),
    );

    const fitted = fittedDrag(study.polar, lift, reynolds);
    const actual = new PolarTable(study.polar.polars).drag(lift, reynolds);
    const extraDrag =
      roughness *
      (actual - correction * fitted) *
      candidate.value("flight.dynamicPressure * wing.area / flight.drag", flightCase);
    const growth = 1 + (extraDrag * propulsionPower) / power;
    const altitude = candidate.altitude(flightCase);
    const afternoon = sun.afternoon(altitude);
    const miss = power * (growth * (sun.night + afternoon.twilight(growth * load)) - planned);
    if ((cautious ? miss : Math.abs(miss)) <= TOLERANCE * energy && growth < 1 + 2 * TOLERANCE) return false;
    environment.refocus(
      { altitude, share: Math.min(1, load / sun.supply(afternoon)) },
      Math.max(cautious ? correction : 0, actual / fitted),
    );
    return true;
  });
  return stale.length > 0;
}
