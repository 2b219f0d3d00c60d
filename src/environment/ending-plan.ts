import { isStepped, LEAST_DRAIN, MOST_LOAD, NIGHT_RATIOS } from "../../models/detailed/endurance.js";
import type { Exposure } from "../../models/physics/deficit.js";
import {
  airAt,
  SEA_LEVEL_DENSITY,
  SEA_LEVEL_PRESSURE,
  type Layer,
} from "../../models/physics/standard-atmosphere.js";
import { DAY } from "../../models/physics/solar-day.js";
import type { Loads } from "../../models/physics/stepped-drain.js";
import type { Study } from "../study/study.js";
import { steadyCurve, type Band, type Curve, type Inputs, type Range } from "./band.js";
import { SAME_DRAIN, StationDrains, type Drain, type Drains, type DrainSet } from "./drains.js";
import { followsWind } from "./heading.js";
import {
  plainBand,
  type BranchingVariable,
  type FlightPlace,
  type FlightPlan,
  type Located,
} from "./plan.js";
import { shareAt, shareVariable, stepOf } from "./shares.js";
import { SteppedDrains } from "./stepped-drains.js";
import type { SiteSun } from "./sun.js";

/** Where the drain's tangents are taken: near the planned load, in shares of a spread, and far from it. All are logarithms. */
const TANGENTS = { near: [0, 0.15, -0.15, 0.4, -0.4, 0.8, -0.8, 1.5, -1.5], far: [0.2, -0.2] };
const FIRST_SPREAD = 0.02;
const SETTLED = 1e-7;
/** In metres: how far the altitude is moved, to find the power of pressure in a drain. */
const NUDGE = 5;

/**
 * The branching variables of a flight of finite endurance: the logarithms of the load on the cells and of the night's power over the
 * day's, and from the ground the shares of the climb and of the systems.
 */
export class EndingPlan implements FlightPlan {
  readonly component = "endurance";
  readonly variables: readonly BranchingVariable[];
  private readonly drains: Drains;
  private readonly hasNight: boolean;
  private readonly hasGround: boolean;

  constructor(
    study: Study,
    private readonly sun: SiteSun,
    private readonly layers: readonly Layer[],
  ) {
    const roundTrip = guardedRoundTrip(sun, study.parameters.get("solarCells.energyMargin") ?? 0);
    this.drains = isStepped(study.choices)
      ? new SteppedDrains(study, sun, layers, roundTrip)
      : new StationDrains(sun, layers, roundTrip);
    const identity = steadyCurve(
      (log) => log,
      () => 1,
    );
    const ratios = nightRatios(study);
    [this.hasNight, this.hasGround] = [ratios !== undefined, study.choices.hasGround];
    const byNight = ratios ? [plainBand(ratios, { "endurance.nightRatio": identity })] : [];
    const others: BranchingVariable[] = [
      ...(ratios
        ? [{ paths: ["endurance.nightRatio"], range: ratios, step: 0.1, dependsOn: [], bands: () => byNight }]
        : []),
      ...(this.hasGround ? ["endurance.climbShare", "endurance.systemsShare"].map(shareVariable) : []),
    ];
    // The air is thinnest at the top of some altitudes, but the best heading may be anywhere in them, and the climb is shortest to their foot.
    const needsFoot = followsWind(study) || this.hasGround;
    const load: BranchingVariable = {
      paths: ["endurance.load", "endurance.storedTime"],
      range: [0, Math.log(MOST_LOAD)],
      step: 0.2,
      operations: this.drains.operations * (followsWind(study) ? 2 : 1),
      dependsOn: [
        ...others.map((_, at) => [2 + at, "low"] as const),
        ...(needsFoot ? [[0, "low"] as const] : []),
        [0, "high"],
      ],
      bands: (ends): Band[] => [
        plainBand(load.range, {
          "endurance.load": identity,
          "endurance.storedTime": this.drainCurve([ends[others.length], ends[ends.length - 1]], ends),
        }),
      ],
    };
    this.variables = [load, ...others];
  }

  likely(altitude: number): FlightPlace {
    const days = this.sun.daysAt(altitude);
    const climb = 2.5 * Math.sqrt(airAt(this.layers, altitude).density / SEA_LEVEL_DENSITY);
    return [
      altitude,
      Math.log(Math.max(1, this.sun.brightestSortie(days).darkest, 0.95 * this.sun.supply(days))),
      ...(this.hasNight ? [Math.min(this.variables[1].range[1], 0.5)] : []),
      ...(this.hasGround ? [stepOf(climb), stepOf(0.6)] : []),
    ];
  }

  /** The launch that needs least of the battery, and what it draws with the margin unspent. */
  best(place: FlightPlace): { launch: number; heading: number } & ReturnType<Drains["drawn"]> {
    const { choice, heading } = this.least(place);
    const [altitude] = place;
    return {
      launch: this.drains.launchTime(choice, altitude),
      heading,
      ...this.drains.drawn(choice, altitude, this.loadsAt(place)),
    };
  }

  inputsNear(place: FlightPlace, _foot: number, like?: FlightPlan): Inputs {
    const { drains } = this;
    const [altitude, logLoad] = place;
    const spread = place.at(1 + this.variables.length) ?? FIRST_SPREAD;
    const model = like instanceof EndingPlan ? like : this;
    const { choice } = model.least(place);
    const { pressure } = airAt(this.layers, altitude);
    const nearby = altitude + (altitude > NUDGE && !this.hasGround ? -NUDGE : NUDGE);
    const thickening = Math.log(airAt(this.layers, nearby).pressure / pressure);
    const tangents = [...TANGENTS.near.map((share) => share * spread), ...TANGENTS.far].map((offset) => {
      const loads = this.loadsAt(place.with(1, logLoad + offset));
      const drain = model.drains.at([altitude, altitude], loads).of(choice);
      const [exposure, other] = [altitude, nearby].map((one) => drain.exposure({ drains, altitude: one }));
      const timeOf = ({ day, night }: Exposure): number => day + night * loads.night;
      if (this.drains instanceof SteppedDrains) {
        // A run in steps may gain or lose a whole step, so only the change in its drain is smooth.
        const change = timeOf(other) - timeOf(exposure) - (other.light - exposure.light) / loads.load;
        return { ...exposure, lightPower: 0, timePower: change / Math.max(1, timeOf(exposure)) / thickening };
      }
      const isLit = Math.min(exposure.light, other.light) > 1;
      return {
        ...exposure,
        lightPower: isLit ? Math.log(other.light / exposure.light) / thickening : 0,
        timePower: 0,
      };
    });
    // No term is left to vanish, so that every flight shares one program.
    const each = (name: keyof Exposure): number[] => tangents.map((tangent) => Math.max(1e-3, tangent[name]));
    const { climb, systems } = this.loadsAt(place);
    return {
      "endurance.day": each("day"),
      "endurance.night": each("night"),
      "endurance.light": each("light"),
      "endurance.lightPower": tangents.map(({ lightPower }) => lightPower),
      "endurance.timePower": tangents.map(({ timePower }) => timePower),
      "endurance.pressure": pressure,
      ...(this.hasGround && { "endurance.heldClimb": climb, "endurance.heldSystems": systems }),
    };
  }

  /** The next centre carries a spread after its branching variables, so that its tangents close in. The shares stay as they are. */
  locate(from: FlightPlace, value: (name: string) => number): Located {
    const place = [
      value("flight.altitude"),
      ...this.variables.map(({ paths: [path] }, at) =>
        path.endsWith("Share") ? from[1 + at] : Math.log(value(path)),
      ),
    ];
    const excess = value("endurance.storedTime") - Math.max(0, this.least(place).time);
    const slack = LEAST_DRAIN / 2 + 3e-5 * value("endurance.storedTime");
    // A plan with more than it needs is a design too, once new tangents no longer move it.
    const isSettled = Math.abs(place[1] - from[1]) < SETTLED && Math.abs(place[0] - from[0]) < NUDGE;
    if (excess - LEAST_DRAIN >= -slack && (isSettled || excess - LEAST_DRAIN <= slack)) return { place };
    const spread = Math.max(Math.abs(place[1] - from[1]) / 2, (from.at(place.length) ?? FIRST_SPREAD) / 4);
    return { place, nextCentre: [...place, spread] };
  }

  private loadsAt([, logLoad, ...rest]: FlightPlace): Loads {
    const [climb, systems] = this.hasGround
      ? rest.slice(Number(this.hasNight), Number(this.hasNight) + 2).map(shareAt)
      : [0, 0];
    return { load: Math.exp(logLoad), night: this.hasNight ? Math.exp(rest[0]) : 1, climb, systems };
  }

  private least(place: FlightPlace): Drain {
    return this.drains.at([place[0], place[0]], this.loadsAt(place)).least;
  }

  /** The slope is a drain's light over its deficit, and both grow with the load. */
  private drainCurve(altitudes: Range, others: readonly number[]): Curve {
    const known = new Map<number, DrainSet>();
    const at = (logLoad: number): DrainSet => {
      let found = known.get(logLoad);
      if (!found)
        known.set(logLoad, (found = this.drains.at(altitudes, this.loadsAt([NaN, logLoad, ...others]))));
      return found;
    };
    const whole = ({ time }: Drain): number => LEAST_DRAIN + Math.max(0, time);
    return {
      log: (logLoad) => Math.log(whole(at(logLoad).least)),
      slope: (low, high) => {
        // A launch that needs more at the low end than another at the high end is nowhere the best.
        const candidates = at(low).within((whole(at(high).least) + SAME_DRAIN) * (1 + 1e-9) - LEAST_DRAIN);
        const pairs = candidates.map((first) => [first, at(high).of(first.choice)]);
        const bound = (light: Drain, deficit: Drain, logLoad: number): number =>
          light.time > 0 ? light.exposure().light / (Math.exp(logLoad) * whole(deficit)) : 0;
        return [
          Math.min(...pairs.map(([first, last]) => bound(first, last, high))),
          Math.max(...pairs.map(([first, last]) => bound(last, first, low))),
        ];
      },
    };
  }
}

/**
 * The margin of energy, as a lower efficiency of storage: the one at which a day's surplus just repays the night, for a
 * load that keeps the margin. A long flight then tends to a perpetual one.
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
