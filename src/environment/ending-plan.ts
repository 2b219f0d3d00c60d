import { OPERATIONS } from "../budget.js";
import { LEAST_DRAIN, MOST_LOAD, NIGHT_RATIOS } from "../../models/detailed/endurance.js";
import {
  deepestDrains,
  exposureOf,
  launchTime,
  type DeepestDrain,
  type Exposure,
} from "../../models/physics/deficit.js";
import { airAt, SEA_LEVEL_PRESSURE, type Layer } from "../../models/physics/standard-atmosphere.js";
import { DAY, type SolarDay } from "../../models/physics/solar-day.js";
import type { Study } from "../study/study.js";
import { steadyCurve, type Band, type Curve, type Inputs, type Range } from "./band.js";
import { followsWind } from "./heading.js";
import {
  plainBand,
  type BranchingVariable,
  type FlightPlace,
  type FlightPlan,
  type Located,
} from "./plan.js";
import { SiteSun } from "./sun.js";

/** Where the drain's tangents are taken: near the planned load, in shares of a spread, and far from it. All are logarithms. */
const TANGENTS = { near: [0, 0.15, -0.15, 0.4, -0.4, 0.8, -0.8, 1.5, -1.5], far: [0.2, -0.2] };
const FIRST_SPREAD = 0.02;
/** In metres: how far the altitude is moved, to find the power of pressure in the light. */
const NUDGE = 5;

/** That of the heading at which it is deepest. */
interface WorstDrain extends DeepestDrain {
  readonly heading: number;
}

/** The branching variables of a flight that ends: the logarithms of the load on the cells, and of the night's power over the day's. */
export class EndingPlan implements FlightPlan {
  readonly component = "endurance";
  readonly variables: readonly BranchingVariable[];
  private readonly roundTrip: number;
  private readonly knownDays = new Map<string, readonly SolarDay[]>();

  constructor(
    study: Study,
    private readonly sun: SiteSun,
    private readonly layers: readonly Layer[],
  ) {
    this.roundTrip = guardedRoundTrip(sun, study.parameters.get("solarCells.energyMargin") ?? 0);
    const identity = steadyCurve(
      (log) => log,
      () => 1,
    );
    const [ratios, turns] = [nightRatios(study), followsWind(study)];
    const load: BranchingVariable = {
      paths: ["endurance.load", "endurance.storedTime"],
      range: [0, Math.log(MOST_LOAD)],
      step: 0.2,
      operations: OPERATIONS.drain * sun.sorties.length * (turns ? 2 : 1),
      // The air is thinnest at the top of some altitudes, but the best heading may be anywhere in them.
      dependsOn: [
        [0, "high"],
        ...(ratios ? [[2, "low"] as const] : []),
        ...(turns ? [[0, "low"] as const] : []),
      ],
      bands: (others): Band[] => [
        plainBand(load.range, {
          "endurance.load": identity,
          "endurance.storedTime": this.drainCurve(
            this.daysOver(others[turns ? others.length - 1 : 0], others[0]),
            ratios ? others[1] : 0,
          ),
        }),
      ],
    };
    const byNight = ratios && [plainBand(ratios, { "endurance.nightRatio": identity })];
    this.variables = byNight
      ? [
          load,
          { paths: ["endurance.nightRatio"], range: ratios, step: 0.1, dependsOn: [], bands: () => byNight },
        ]
      : [load];
  }

  likely(altitude: number): FlightPlace {
    const days = this.daysOver(altitude);
    const ratios = this.variables.at(1)?.range;
    return [
      altitude,
      Math.log(Math.max(1, this.sun.brightestSortie(days).darkest, 0.95 * this.sun.supply(days))),
      ...(ratios ? [Math.min(ratios[1], 0.5)] : []),
    ];
  }

  /** The launch that needs least of the battery, and how much that is with the margin unspent, as time at the day's power. */
  best(place: FlightPlace): { launch: number; storedTime: number; heading: number } {
    const { choice, heading } = this.least(place);
    const { time } = this.drains(place, this.sun.roundTrip)[choice];
    return { launch: launchTime(this.sun.sorties[choice]), storedTime: Math.max(0, time), heading };
  }

  inputsNear(place: FlightPlace, _foot: number, like?: FlightPlan): Inputs {
    const [altitude, logLoad] = place;
    const spread = place.at(1 + this.variables.length) ?? FIRST_SPREAD;
    const model = like instanceof EndingPlan ? like : this;
    const { choice } = model.least(place);
    const { pressure } = airAt(this.layers, altitude);
    const nearby = altitude + (altitude > NUDGE ? -NUDGE : NUDGE);
    const [here, beside] = [this.daysOver(altitude), this.daysOver(nearby)];
    const thickening = Math.log(airAt(this.layers, nearby).pressure / pressure);
    const tangents = [...TANGENTS.near.map((share) => share * spread), ...TANGENTS.far].map((offset) => {
      const drain = model.drains(place.with(1, logLoad + offset))[choice];
      const [exposure, other] = [here, beside].map((days) =>
        exposureOf(drain, this.sun.sorties[choice], days[drain.heading], this.roundTrip),
      );
      const isLit = Math.min(exposure.light, other.light) > 1;
      return { ...exposure, power: isLit ? Math.log(other.light / exposure.light) / thickening : 0 };
    });
    // No term is left to vanish, so that every flight shares one program.
    const each = (name: keyof Exposure): number[] => tangents.map((tangent) => Math.max(1e-3, tangent[name]));
    return {
      "endurance.day": each("day"),
      "endurance.night": each("night"),
      "endurance.light": each("light"),
      "endurance.lightPower": tangents.map(({ power }) => power),
      "endurance.pressure": pressure,
    };
  }

  /** The next centre carries a spread after its branching variables, so that its tangents close in. */
  locate(from: FlightPlace, value: (name: string) => number): Located {
    const place = [value("flight.altitude"), ...this.variables.map(({ paths }) => Math.log(value(paths[0])))];
    const excess = value("endurance.storedTime") - Math.max(0, this.least(place).time);
    const slack = LEAST_DRAIN / 2 + 3e-5 * value("endurance.storedTime");
    if (Math.abs(excess - LEAST_DRAIN) <= slack) return { place };
    const spread = Math.max(Math.abs(place[1] - from[1]) / 2, (from.at(place.length) ?? FIRST_SPREAD) / 4);
    return { place, nextCentre: [...place, spread] };
  }

  /** For each heading, the day at an altitude or, over a range of them, one that is nowhere darker than any. */
  private daysOver(low: number, high = low): readonly SolarDay[] {
    const { sun, layers } = this;
    let days = this.knownDays.get(`${low} ${high}`);
    if (days) return days;
    const { pressure } = airAt(layers, high);
    const made: SolarDay[] = [];
    sun.headings.over([low, high]).forEach((pointings, at, all) => {
      const isRepeat = at > 0 && pointings.every((pointing, which) => pointing === all[at - 1][which]);
      made.push(isRepeat ? made[at - 1] : sun.under(pressure, pointings).withOnePeak(low < high ? 1 : -1));
    });
    this.knownDays.set(`${low} ${high}`, (days = made));
    return days;
  }

  /** One for each launch. */
  private drains([altitude, logLoad, ...rest]: FlightPlace, roundTrip = this.roundTrip): WorstDrain[] {
    return this.drainsUnder(
      this.daysOver(altitude),
      logLoad,
      this.variables.length > 1 ? rest[0] : 0,
      roundTrip,
    );
  }

  private drainsUnder(
    days: readonly SolarDay[],
    logLoad: number,
    logRatio: number,
    roundTrip = this.roundTrip,
  ): WorstDrain[] {
    const worst: WorstDrain[] = [];
    days.forEach((day, heading) => {
      if (day === days[heading - 1]) return;
      for (const drain of deepestDrains(
        this.sun.sorties,
        day,
        roundTrip,
        Math.exp(logLoad),
        Math.exp(logRatio),
      ))
        if (heading === 0 || drain.time > worst[drain.choice].time)
          worst[drain.choice] = { ...drain, heading };
    });
    return worst;
  }

  private least(place: FlightPlace): WorstDrain {
    return this.drains(place).reduce((least, next) => (next.time < least.time - 1e-6 ? next : least));
  }

  /** The slope is a drain's light over its deficit, and both grow with the load. */
  private drainCurve(days: readonly SolarDay[], logRatio: number): Curve {
    const known = new Map<number, WorstDrain[]>();
    const at = (logLoad: number): WorstDrain[] => {
      let found = known.get(logLoad);
      if (!found) known.set(logLoad, (found = this.drainsUnder(days, logLoad, logRatio)));
      return found;
    };
    const whole = ({ time }: DeepestDrain): number => LEAST_DRAIN + Math.max(0, time);
    return {
      log: (logLoad) => Math.log(Math.min(...at(logLoad).map(whole))),
      slope: (low, high) => {
        const [first, last] = [at(low), at(high)];
        const most = Math.min(...last.map(whole));
        // A launch that needs more at the low end than another at the high end is nowhere the best.
        const choices = first
          .filter((found) => whole(found) <= most * (1 + 1e-9))
          .map(({ choice }) => choice);
        const bound = (light: WorstDrain, deficit: DeepestDrain, logLoad: number): number =>
          light.time > 0
            ? exposureOf(light, this.sun.sorties[light.choice], days[light.heading], this.roundTrip).light /
              (Math.exp(logLoad) * whole(deficit))
            : 0;
        return [
          Math.min(...choices.map((choice) => bound(first[choice], last[choice], high))),
          Math.max(...choices.map((choice) => bound(last[choice], first[choice], low))),
        ];
      },
    };
  }
}

/**
 * The margin of energy, as a lower efficiency of storage: the one at which a day's surplus just repays the night, for a
 * load that keeps the margin. A long flight then tends to the one that lasts for ever.
 */
function guardedRoundTrip(sun: SiteSun, margin: number): number {
  const { roundTrip = 1, night } = sun;
  const efficiencies = [0, SEA_LEVEL_PRESSURE].map((pressure) => {
    const day = sun.under(pressure, [sun.typicalPointings[0]]);
    const load = sun.supply([day]) / (1 + margin);
    const drawn = load * (night + day.twilight(load));
    return drawn / (day.energy - load * DAY + drawn);
  });
  return Math.max(roundTrip / 2, Math.min(roundTrip, Math.max(...efficiencies) || roundTrip));
}

/** The logarithm of the night's power over the day's lies between 0 and that of the payload's own. */
function nightRatios({ choices, parameters, objective }: Study): Range | undefined {
  if (!choices.hasNightLoad) return undefined;
  const [least, most] = NIGHT_RATIOS;
  const [day = NaN, night = NaN] = ["payload.power", "payload.nightPower"].map((path) =>
    parameters.get(path),
  );
  if (objective === "payload.power") return [Math.log(least), Math.log(most)];
  const own = Math.log(day === night ? 1 : Math.max(least, Math.min(most, night / day)));
  // The room above lets equal loads be met from inside.
  return [Math.min(0, own), Math.max(0, own) + 1e-6];
}
