import { airAt, type Layer } from "../../models/physics/standard-atmosphere.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import { coolingIn } from "./air.js";
import { steadyCurve, type Band, type Curve, type Inputs, type Range } from "./band.js";
import {
  plainBand,
  type BranchingVariable,
  type FlightPlace,
  type FlightPlan,
  type Located,
} from "./plan.js";

/** In Pa: the dynamic pressure of no wind. */
const STILL = 1e-3;
/** In seconds. Level flight is sized apart. */
const SHORTEST_GLIDE = 30;
/** As a share of the night, and in seconds. */
const LONGEST_GLIDE = { share: 0.9, time: 6 * 3600 };
/** The wind is read this often, in metres, and four times as often below `NEAR_GROUND`. */
const WIND_STEP = 250;
const NEAR_GROUND = 1000;
const FADE = 10;
/** Below any altitude that a mission has. */
const LOWEST = 0.5;

/** The branching variables of altitude cycling: how long the glide lasts, and how high the climb may go. */
export class CyclingPlan implements FlightPlan {
  readonly component = "cycling";
  readonly variables: readonly BranchingVariable[];
  private readonly glides: Range;
  private readonly altitudes: readonly number[];
  /** The logarithm of the wind's dynamic pressure at each of them. */
  private readonly winds: readonly number[];
  private readonly jets: readonly number[];
  private readonly ceilings = new Map<string, readonly Band[]>();

  /** `levels` are the altitudes of the wind's data, which is taken unfitted. */
  constructor(
    private readonly range: Range,
    night: number,
    private readonly layers: readonly Layer[],
    windAt: (altitude: number) => number,
    levels: readonly number[],
  ) {
    const steps = [Math.floor(range[0] / WIND_STEP), Math.floor(range[1] / WIND_STEP) + 1];
    const even = [
      ...evenlySpaced(WIND_STEP * steps[0], WIND_STEP * steps[1], steps[1] - steps[0] + 1),
      ...evenlySpaced(0, NEAR_GROUND, (4 * NEAR_GROUND) / WIND_STEP + 1),
    ];
    this.altitudes = [...new Set([...even, ...levels])]
      .filter((altitude) => altitude >= WIND_STEP * steps[0] && altitude <= WIND_STEP * steps[1])
      .map((altitude) => Math.max(LOWEST, altitude))
      .sort((first, second) => first - second)
      .filter((altitude, at, all) => altitude !== all[at - 1]);
    const winds = (this.winds = this.altitudes.map((altitude) =>
      Math.log(Math.max(STILL, (airAt(layers, altitude).density * windAt(altitude) ** 2) / 2)),
    ));
    this.jets = [...winds.keys()].filter((at) => winds[at] > winds[at - 1] && winds[at] >= winds[at + 1]);

    this.glides = [
      Math.min(SHORTEST_GLIDE, night / 4),
      Math.min(LONGEST_GLIDE.time, LONGEST_GLIDE.share * night),
    ];
    const glide = [
      plainBand(this.glides, {
        "cycling.glideTime": steadyCurve(Math.log, (time) => 1 / time),
        "cycling.poweredTime": steadyCurve(
          (time) => Math.log(night - time),
          (time) => 1 / (time - night),
        ),
      }),
    ];
    this.variables = [
      {
        paths: Object.keys(glide[0].curves),
        range: this.glides,
        step: 1500,
        dependsOn: [],
        bands: () => glide,
      },
      {
        paths: ["cycling.ceiling", "cycling.topWind", "cycling.jetWind"],
        range,
        step: 2000,
        dependsOn: [[0, "high"]],
        bands: ([altitude]) => this.ceilingsAbove(altitude),
      },
    ];
  }

  likely(altitude: number): FlightPlace {
    const [low, high] = this.range;
    const start = Math.min(altitude, high - Math.min(500, (high - low) / 2));
    // A solar aircraft sinks at under 1 m/s.
    const glide = Math.min(3600, 0.8 * (high - start));
    return [start, Math.max(this.glides[0], Math.min(this.glides[1] / 2, glide)), high];
  }

  inputsNear([, , ceiling]: FlightPlace, foot: number): Inputs {
    const { altitudes } = this;
    const at = Math.max(
      0,
      altitudes.findIndex((altitude) => altitude >= Math.min(ceiling, this.range[1])) - 1,
    );
    const [top, wind] = [Math.min(this.range[1], altitudes[at + 1]), this.windIn(at)];
    return {
      "cycling.shortestGlide": this.glides[0],
      "cycling.longestGlide": this.glides[1],
      "cycling.heldCooling": coolingIn(this.layers.findLast(({ base }) => base <= foot) ?? this.layers[0]),
      "cycling.lowestCeiling": altitudes[at],
      "cycling.heldCeiling": top,
      "cycling.heldTopWind": Math.exp(wind.log(top)),
      "cycling.windPower": top * wind.slope(top, top)[0],
      "cycling.heldJetWind": Math.exp(this.strongestJet(foot, top)),
    };
  }

  locate(_from: FlightPlace, value: (name: string) => number): Located {
    return { place: ["flight.altitude", "cycling.glideTime", "cycling.ceiling"].map((name) => value(name)) };
  }

  /** Between two altitudes at which it is read, the wind is a power of altitude, so that the SP can move the ceiling. */
  private windIn(at: number): Curve {
    const { altitudes, winds } = this;
    const power = (winds[at + 1] - winds[at]) / Math.log(altitudes[at + 1] / altitudes[at]);
    return steadyCurve(
      (ceiling) => winds[at] + power * Math.log(ceiling / altitudes[at]),
      (ceiling) => power / ceiling,
    );
  }

  /** A peak below the night's altitude fades out over some metres, since a search cannot close in on a jump. */
  private jetsAbove(from: number): number[] {
    const { jets, altitudes, winds } = this;
    return jets.map((at) => Math.max(Math.log(STILL), winds[at] - Math.max(0, from - altitudes[at]) / FADE));
  }

  private strongestJet(from: number, to: number): number {
    const crossed = this.jetsAbove(from).filter((_, which) => this.altitudes[this.jets[which]] < to);
    return Math.max(Math.log(STILL), ...crossed);
  }

  private ceilingsAbove(altitude: number): readonly Band[] {
    const { altitudes } = this;
    const key = this.jetsAbove(altitude).join();
    let bands = this.ceilings.get(key);
    bands ??= altitudes.slice(1).map((top, at) => {
      const jet = this.strongestJet(altitude, top);
      return plainBand([altitudes[at], top], {
        "cycling.ceiling": steadyCurve(Math.log, (ceiling) => 1 / ceiling),
        "cycling.topWind": this.windIn(at),
        "cycling.jetWind": steadyCurve(
          () => jet,
          () => 0,
        ),
      });
    });
    this.ceilings.set(key, bands);
    return bands;
  }
}
