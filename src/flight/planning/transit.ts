import { DAY } from "../../../models/physics/sunlight.js";
import type { Schedule } from "../../environment/schedule.js";
import { chargeRate, type Battery } from "../battery.js";
import type { Daylight } from "../daylight.js";
import type { FlightState } from "../level-flight.js";

/** The state of charge at the end of some time, and its lowest in it. */
export interface Leg {
  readonly charge: number;
  readonly lowest: number;
}

interface Stage {
  /** Its middle, in seconds from the start of the leg. */
  readonly time: number;
  readonly duration: number;
  readonly altitude: number;
  readonly load: number;
}

/** In seconds. */
const STAGE_TIME = 600;

/** The climb to one station and the descent from it, in closed form, at the loads that sizing takes. */
export class Transit {
  readonly climbTime: number;
  readonly descentTime: number;
  private readonly up: readonly Stage[];
  private readonly down: readonly Stage[];

  constructor(
    readonly schedule: Schedule,
    { altitude: station, reading }: FlightState,
  ) {
    const { path, climbRate, descentRate } = schedule;
    const [low, high, systemsPower] = ["lowPower", "highPower", "systemsPower"].map((name) =>
      reading.value(`profile.${name}`),
    );
    const climbPower = Math.max(low, high);
    const stages = (whole: number, at: (time: number) => Pick<Stage, "altitude" | "load">): Stage[] => {
      const count = Math.ceil(whole / STAGE_TIME);
      return Array.from({ length: count }, (_, stage) => {
        const time = ((stage + 0.5) * whole) / count;
        return { time, duration: whole / count, ...at(time) };
      });
    };
    [this.climbTime, this.descentTime] = [schedule.climbTime(station), schedule.descentTime(station)];
    this.up = stages(this.climbTime, (time) => {
      const altitude = path?.altitudeAt(time * climbRate) ?? station;
      return { altitude, load: systemsPower + climbPower * (path?.powerRatio(altitude) ?? 1) };
    });
    this.down = stages(this.descentTime, (time) => ({
      altitude: path?.altitudeAt((this.descentTime - time) * descentRate) ?? station,
      load: systemsPower,
    }));
  }

  climb(daylight: Daylight, battery: Battery, takeOff: number): Leg {
    return fly(this.up, daylight, battery, takeOff, battery.initialCharge);
  }

  descent(daylight: Daylight, battery: Battery, departure: number, charge: number): Leg {
    return fly(this.down, daylight, battery, departure, charge);
  }
}

function fly(
  stages: readonly Stage[],
  daylight: Daylight,
  battery: Battery,
  from: number,
  start: number,
): Leg {
  let [charge, lowest] = [start, start];
  for (const { time, duration, altitude, load } of stages) {
    const step = Math.floor(((from + time) % DAY) / daylight.stepTime);
    const surplus = daylight.solarPower(step, altitude, 0) - load - daylight.nightLoad[step];
    charge = Math.min(1, charge + duration * chargeRate(surplus, battery));
    lowest = Math.min(lowest, charge);
  }
  return { charge, lowest };
}
