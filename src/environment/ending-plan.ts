import { OPERATIONS } from "../budget.js";
import { LEAST_DRAIN, MOST_LOAD, NIGHT_RATIOS } from "../../models/detailed/endurance.js";
import {
  darkestLight,
  deepestDrains,
  exposureOf,
  launchTime,
  type DeepestDrain,
  type Exposure,
} from "../../models/physics/deficit.js";
import { airAt, SEA_LEVEL_PRESSURE, type Layer } from "../../models/physics/standard-atmosphere.js";
import { Afternoon, DAY } from "../../models/physics/sunlight.js";
import type { Study } from "../study/study.js";
import { steadyCurve, type Band, type Curve, type Inputs, type Range } from "./band.js";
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
/** The share by which the pressure is moved, to find its power in the light. */
const NUDGE = 1e-3;

/** The branching variables of a flight that ends: the logarithms of the load on the cells, and of the night's power over the day's. */
export class EndingPlan implements FlightPlan {
  readonly component = "endurance";
  readonly variables: readonly BranchingVariable[];
  private readonly roundTrip: number;
  private readonly afternoons = new Map<number, Afternoon>();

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
    const ratios = nightRatios(study);
    const load: BranchingVariable = {
      paths: ["endurance.load", "endurance.storedTime"],
      range: [0, Math.log(MOST_LOAD)],
      step: 0.2,
      operations: OPERATIONS.drain * sun.sorties.length,
      dependsOn: ratios
        ? [
            [0, "high"],
            [2, "low"],
          ]
        : [[0, "high"]],
      bands: ([altitude, ratio = 0]): Band[] => [
        plainBand(load.range, {
          "endurance.load": identity,
          "endurance.storedTime": this.drainCurve(altitude, ratio),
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
    const afternoon = this.afternoon(altitude);
    const lit = Math.max(...this.sun.sorties.map((sortie) => darkestLight(sortie, afternoon)));
    const ratios = this.variables.at(1)?.range;
    return [
      altitude,
      Math.log(Math.max(1, lit, 0.95 * this.sun.supply(afternoon))),
      ...(ratios ? [Math.min(ratios[1], 0.5)] : []),
    ];
  }

  /** The launch that needs least of the battery, and how much that is with the margin unspent, as time at the day's power. */
  best(place: FlightPlace): { launch: number; storedTime: number } {
    const { choice } = this.least(place);
    const { time } = this.drains(place, this.sun.roundTrip)[choice];
    return { launch: launchTime(this.sun.sorties[choice]), storedTime: Math.max(0, time) };
  }

  inputsNear(place: FlightPlace, _foot: number, like?: FlightPlan): Inputs {
    const [altitude, logLoad] = place;
    const spread = place.at(1 + this.variables.length) ?? FIRST_SPREAD;
    const model = like instanceof EndingPlan ? like : this;
    const { choice } = model.least(place);
    const { pressure } = airAt(this.layers, altitude);
    const [here, below] = [this.afternoon(altitude), this.sun.under((1 + NUDGE) * pressure)];
    const tangents = [...TANGENTS.near.map((share) => share * spread), ...TANGENTS.far].map((offset) => {
      const drain = model.drains(place.with(1, logLoad + offset))[choice];
      const [exposure, lower] = [here, below].map((afternoon) =>
        exposureOf(drain, this.sun.sorties[choice], afternoon, this.roundTrip),
      );
      const isLit = Math.min(exposure.light, lower.light) > 1;
      return { ...exposure, power: isLit ? Math.log(lower.light / exposure.light) / Math.log1p(NUDGE) : 0 };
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

  private afternoon(altitude: number): Afternoon {
    let afternoon = this.afternoons.get(altitude);
    if (!afternoon) this.afternoons.set(altitude, (afternoon = this.sun.afternoon(altitude)));
    return afternoon;
  }

  /** One for each launch. */
  private drains([altitude, logLoad, ...rest]: FlightPlace, roundTrip = this.roundTrip): DeepestDrain[] {
    const ratio = this.variables.length > 1 ? Math.exp(rest[0]) : 1;
    return deepestDrains(this.sun.sorties, this.afternoon(altitude), roundTrip, Math.exp(logLoad), ratio);
  }

  private least(place: FlightPlace): DeepestDrain {
    return this.drains(place).reduce((least, next) => (next.time < least.time - 1e-6 ? next : least));
  }

  /** The slope is a drain's light over its deficit, and both grow with the load. */
  private drainCurve(altitude: number, logRatio: number): Curve {
    const known = new Map<number, DeepestDrain[]>();
    const at = (logLoad: number): DeepestDrain[] => {
      let found = known.get(logLoad);
      if (!found) known.set(logLoad, (found = this.drains([altitude, logLoad, logRatio])));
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
        const bound = (light: DeepestDrain, deficit: DeepestDrain, logLoad: number): number =>
          light.time > 0
            ? exposureOf(light, this.sun.sorties[light.choice], this.afternoon(altitude), this.roundTrip)
                .light /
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
    const afternoon = sun.under(pressure);
    const load = sun.supply(afternoon) / (1 + margin);
    const drawn = load * (night + afternoon.twilight(load));
    return drawn / (afternoon.energy - load * DAY + drawn);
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
