import type { DesignAnalysis } from "../../design/analysis.js";
import { evenlySpaced } from "../../fitting/interpolation.js";
import { formatNumber } from "../../format.js";
import { chart, text, type Block } from "../blocks.js";
import { INK, type Point, type Series } from "../charts/chart.js";
import type { Display } from "../display.js";

/** Equivalent airspeeds. A model with no dive has NaN for its speed. */
interface Speeds {
  readonly stall: number;
  readonly cruise: number;
  readonly dive: number;
}

/** Of the positive limit load factor, as is usual for light aircraft; and of the positive stall's lift, as an assumption. */
const NEGATIVE = { load: 0.4, lift: 0.5 };
const NAMES = [
  "loadFactor",
  "levelMoment[0]",
  "gustMoment[0]",
  "worstGustMoment[0]",
  "capStress",
  "capArea[0]",
  "depth[0]",
];

/** Each load is drawn as the load factor of the manoeuvre that bends the wing's root as much. */
export function vnBlocks(
  analysis: DesignAnalysis,
  { stall, cruise, dive }: Speeds,
  display: Display,
): Block[] {
  const [limit, level, onStation, worst, stress, area, depth] =
    analysis.values(NAMES.map((name) => `structure.${name}`)) ?? [];
  if (!(limit > 0 && stall > 0)) return [];
  const fastest = Math.max(dive || 0, cruise);
  const strength = (stress * area * depth) / level;
  const at = (speed: number, load: number): Point => [display.number(speed, "m/s"), load];
  const side = (most: number, lift: number): Point[] =>
    [...evenlySpaced(0, Math.min(fastest, stall * Math.sqrt(most / lift)), 30), fastest].map((speed) =>
      at(speed, Math.sign(most) * Math.min(Math.abs(most), Math.abs(lift) * (speed / stall) ** 2)),
    );
  const gust = (name: string, speed: number, moment: number, colour: number): Series[] => {
    const [up, down] = [at(speed, moment / level), at(speed, 2 - moment / level)];
    return [
      { name, points: [up, at(0, 1), down], style: "dashed", colour },
      { name: "", points: [up, down], style: "dots", colour },
    ];
  };
  const series: Series[] = [
    {
      name: "Manoeuvre envelope",
      points: [...side(limit, 1), ...side(-NEGATIVE.load * limit, -NEGATIVE.lift).reverse()],
      style: "line",
      colour: 0,
    },
    ...gust("Gust on station", cruise, onStation, 3),
    ...(worst > 1.01 * onStation ? gust("Worst gust", fastest, worst, 1) : []),
    {
      name: "Strength of the root",
      points: [1, -1].flatMap((sign): Point[] => [
        at(0, sign * strength),
        at(fastest, sign * strength),
        [NaN, NaN],
      ]),
      style: "dotted",
      colour: INK,
    },
    { name: "Cruise", points: [at(cruise, 1)], style: "point", colour: 2 },
  ];
  const isBroken = Math.max(limit, worst / level) > 1.01 * strength;
  return [
    chart({
      type: "lines",
      id: "v-n",
      title: "V-n diagram",
      x: { label: display.label("Equivalent airspeed", "m/s") },
      y: { label: "Load factor, by root bending moment" },
      series,
    }),
    text(
      `The manoeuvre envelope is bounded by the stall, by the limit load factor of ${formatNumber(limit, 3)}, and by the ${dive ? "dive" : "cruise"} speed. ` +
        "A gust adds its lift towards the tips, so it bends the root more than its lift would in a manoeuvre, and its lines may leave that envelope. " +
        `The spar's root carries ±${formatNumber(strength, 3)} at the allowed stress, ${isBroken ? "which these loads exceed" : "and every load lies within that"}. ` +
        `The negative side is drawn to ${NEGATIVE.load} of the limit load factor and to half the stall's lift. It sizes nothing, since the two spar caps are equal.`,
    ),
  ];
}
