import polar from "../../fits/naca-4412.json" with { type: "json" };
import { airAt, STANDARD_LAYERS } from "../../models/physics/standard-atmosphere.js";
import { Panel } from "../../models/physics/panel.js";
import { SunPath } from "../../models/physics/sunlight.js";
import { PolarTable } from "../../src/fitting/polar-fit.js";
import { range } from "./check.js";

const [STEPS, SPAN, RISE] = [144, 600, 20];

/**
 * The least energy that a sized airframe can draw from its battery in a day which also refills it, by dynamic
 * programming over time and height. It may fly any profile between two altitudes, at the best speed for each height.
 */
export function leastDrawn({ variables, design, breakdown, cases }, [floor, ceiling], windAt) {
  const table = new PolarTable(polar.polars);
  const { weight, wingArea, span, aspectRatio, airDensity, airspeed } = design;
  const { Induced, "Wing profile": profile } = breakdown.drag;
  const parasite = (weight / design.liftToDrag - Induced - profile) / ((airDensity * airspeed ** 2) / 2);
  const discArea = (Math.PI * variables["propulsion.diameter"] ** 2) / 2;
  const others = design.power - breakdown.power.Propulsion;
  const sun = new SunPath(cases[0].latitude, cases[0].day, new Panel(1.4));

  const heights = range(Math.floor((ceiling - floor) / RISE) + 1).map((at) => {
    const { density, viscosity, pressure } = airAt(STANDARD_LAYERS, floor + at * RISE);
    const { speed, drag, force } = range(400)
      .map((step) => {
        const speed = Math.max(5, windAt(floor + at * RISE)) * 1.005 ** step;
        const force = (density * speed ** 2) / 2;
        const [lift, reynolds] = [weight / force / wingArea, (density * speed * wingArea) / span / viscosity];
        const wing = 1.1 * table.drag(lift, reynolds) + lift ** 2 / (Math.PI * 0.92 * aspectRatio);
        // Its structure is made for the dynamic pressure that it was sized at.
        const isBarred = 1.21 * lift > table.maxLift(reynolds) || lift < 0.95 * design.liftCoefficient;
        return { speed, force, drag: isBarred ? Infinity : force * (parasite + wingArea * wing) };
      })
      .reduce((best, next) => (next.drag * next.speed < best.drag * best.speed ? next : best));
    const loads = range(71).map((move) => {
      const thrust = Math.max(0, drag + (weight * (move - 40) * RISE) / SPAN / speed);
      const shaft = (thrust * speed * (1 + Math.sqrt(1 + thrust / (force * discArea)))) / 2 / 0.85;
      return !(shaft <= variables["propulsion.installedPower"]) ? Infinity : others + shaft / (0.9 * 0.97);
    });
    const cells = design.solarArea * 0.24 * 0.97 * 0.95;
    return {
      loads,
      supply: range(STEPS).map((step) => cells * sun.irradiance((step + 0.5) * SPAN, pressure)),
    };
  });

  /** The middle one of three days that make least what is drawn, less what is spare at some price. */
  const bestDay = (price) => {
    const balance = (step, from, to) => {
      const { supply, loads } = heights[(from + to) >> 1];
      return supply[step % STEPS] - loads[to - from + 40];
    };
    let costs = heights.map(() => 0);
    const moves = range(3 * STEPS).map(() => []);
    for (let step = 3 * STEPS - 1; step >= 0; step--) {
      costs = heights.map((_, from) => {
        let least = Infinity;
        for (let to = Math.max(0, from - 40); to <= Math.min(heights.length - 1, from + 30); to++) {
          const net = balance(step, from, to);
          const cost = costs[to] - (net > 0 ? price * net : net);
          if (cost < least) [least, moves[step][from]] = [cost, to];
        }
        return least;
      });
    }
    let [drawn, spare, at] = [0, 0, costs.indexOf(Math.min(...costs))];
    for (let step = 0; step < 2 * STEPS; at = moves[step++][at]) {
      const net = step < STEPS ? 0 : balance(step, at, moves[step][at]) * SPAN;
      [drawn, spare] = [drawn + Math.max(0, -net), spare + Math.max(0, net)];
    }
    return { drawn, refills: 0.95 ** 2 * spare >= drawn };
  };
  let [cheap, dear] = [0, 1];
  for (let halving = 0; halving < 7; halving++) {
    if (bestDay((cheap + dear) / 2).refills) dear = (cheap + dear) / 2;
    else cheap = (cheap + dear) / 2;
  }
  return bestDay(dear).drawn;
}
