import { DAY } from "../../../models/physics/sunlight.js";
import { chargeRate } from "../battery.js";
import type { Daylight } from "../daylight.js";
import type { Envelope } from "../envelope.js";
import { motorPower } from "../performance.js";
import { latestCycle } from "../planning/cycling.js";
import { energyUse, longestFlight } from "../planning/energy.js";
import type { DayPlan, Planner } from "../planning/planner.js";

/** From this altitude and state of charge, an aircraft stays up in any wind if it gives up its station. */
export interface Reserve {
  readonly altitude: number;
  readonly stateOfCharge: number;
  /** At which the way of survival climbs to that altitude. */
  readonly climbRate: number;
  /** The load by day of level flight at its foot. */
  readonly power: number;
}

/** A plan for survival takes no more of the energy than this, since the next night may be longer. */
const SAFE_USE = 0.99;

/** The most frugal day: at the lowest level that lasts, cycling no higher than it must. If none lasts, the one that lasts longest. */
export function survivalPlan(
  envelope: Envelope,
  planner: Planner,
  daylight: Daylight,
  floor: number,
): DayPlan {
  const { altitudes, home } = envelope;
  // A day of a record may come long after the launch.
  const battery = { ...envelope.battery, initialCharge: 1 };
  const calm = (): number => 0;
  let [best, longest]: [DayPlan | undefined, number] = [undefined, -1];
  for (let level = floor; level < altitudes.length; level++) {
    const altitude = altitudes[level];
    const plans = [planner.level(daylight, altitude, envelope.level(level).power(0), home.altitude)];
    if (plans[0].use > SAFE_USE && planner.mayCycle && (level === floor || altitude === home.altitude)) {
      const range = [altitude, envelope.ceilingAbove(level, calm, Infinity)] as const;
      const cycle = latestCycle(
        envelope,
        daylight,
        calm,
        range,
        ({ balance }) => energyUse(balance, battery).night <= SAFE_USE,
      );
      plans.push(planner.cycling(plans[0], daylight, cycle));
    }
    for (const plan of plans) {
      if (plan.use <= SAFE_USE) return plan;
      const { duration } = longestFlight([plan.balance], battery, plans[0].flight?.launch ?? DAY / 2);
      if (duration > longest || (duration === longest && plan.use < (best as DayPlan).use))
        [best, longest] = [plan, duration];
    }
  }
  return best as DayPlan;
}

/** The reserve at each time of a flight, worked backwards from its end through each day's plan for survival. */
export function reserveCurve(
  envelope: Envelope,
  planOn: (day: number) => DayPlan,
  from: number,
  until: number,
): (time: number) => Reserve {
  const { battery } = envelope;
  const steps = planOn(Math.floor(from / DAY)).balance.length;
  const stepTime = DAY / steps;
  const first = Math.floor(from / stepTime);
  const charges = new Float64Array(Math.ceil(until / stepTime) - first + 1).fill(battery.floor);
  const altitudeIn = ({ cycle, altitude }: DayPlan, step: number): number =>
    cycle?.altitudes[step % steps] ?? altitude;
  for (let at = charges.length - 2; at >= 0; at--) {
    const day = Math.floor((first + at) / steps);
    const plan = planOn(day);
    const step = first + at - day * steps;
    const duration = Math.min(stepTime, until - (first + at) * stepTime);
    let needed = charges[at + 1] - duration * chargeRate(plan.balance[step], battery);
    // The next day's plan may start higher than this one ends.
    const rise = step === steps - 1 ? altitudeIn(planOn(day + 1), 0) - altitudeIn(plan, 0) : 0;
    if (rise > 0) {
      const cruise = envelope.at(envelope.placeOf(altitudeIn(plan, 0)), 0);
      needed -= stepTime * chargeRate(cruise.levelPower - motorPower(cruise, rise / stepTime), battery);
    }
    charges[at] = Math.max(battery.floor, Math.min(1, needed));
  }
  return (time) => {
    const count = Math.ceil(time / stepTime) - 1;
    const day = Math.floor(count / steps);
    const plan = planOn(day);
    const step = count - day * steps;
    const altitude = altitudeIn(plan, step + 1);
    return {
      altitude,
      stateOfCharge: charges[count + 1 - first],
      climbRate: Math.max(0, altitude - altitudeIn(plan, step)) / stepTime,
      power: plan.power,
    };
  };
}
