import polar from "../../fits/naca-4412.json" with { type: "json" };
import { Panel } from "../../models/physics/panel.js";
import { airAt, STANDARD_LAYERS } from "../../models/physics/standard-atmosphere.js";
import { SunPath } from "../../models/physics/sunlight.js";
import { PolarTable } from "../../src/fitting/polar-fit.js";
import { range } from "./check.js";

const SPAN = 600;
const LEVELS = 1000;

/**
 * The least battery, in J, with which a sized airframe can fly from the ground to its station and back, by dynamic programming
 * over time and height. It may take off at any time, and climb in any way that its motors allow, at up to `fastest` times its stated rate.
 */
export function leastBattery({ design, variables, breakdown, cases, config }, fastest) {
  const { weight, altitude, airspeed, airDensity, propellerDiameter: diameter } = design;
  const { propulsion, motors, battery, solarCells, profile } = config;
  const drag = weight / design.liftToDrag;
  const ratio = variables["propeller.tipSpeedRatio"];
  const drive = (drag * airspeed) / design.propellerEfficiency / breakdown.power.Propulsion;
  const systems = design.power - breakdown.power.Propulsion;
  const shaftPower = variables["propulsion.installedPower"];
  const motorMass = shaftPower / parseFloat(propulsion.specificPower) / propulsion.propellers;
  const torque =
    propulsion.propellers * (motorMass / parseFloat(motors.torqueMass)) ** (1 / motors.torquePower);
  const discForce = (airDensity * airspeed ** 2 * propulsion.propellers * Math.PI * diameter ** 2) / 8;
  const cells =
    design.solarArea * solarCells.efficiency * solarCells.camberEfficiency * solarCells.trackerEfficiency;
  const sun = new SunPath(
    cases[0].latitude,
    cases[0].day,
    new Panel(solarCells.coverIndex, config.heading.cellTilt),
  );
  const ground = parseFloat(config.mission.launchAltitude);
  const rise = (altitude - ground) / LEVELS;
  const table = new PolarTable(polar.polars);
  const profileDrag = (density, viscosity) =>
    config.wing.roughness *
    table.drag(
      design.liftCoefficient,
      (Math.sqrt(density * airDensity) * airspeed * design.wingArea) / design.span / viscosity,
    );
  const onStation = profileDrag(airDensity, airAt(STANDARD_LAYERS, altitude).viscosity);

  const heights = range(LEVELS + 1).map((level) => {
    const { density, viscosity, pressure } = airAt(STANDARD_LAYERS, ground + level * rise);
    const speed = airspeed * Math.sqrt(airDensity / density);
    const most = Math.min(shaftPower, (2 * torque * ratio * speed) / diameter);
    const dragHere = drag + (weight * (profileDrag(density, viscosity) - onStation)) / design.liftCoefficient;
    const loads = [];
    const mostMoves =
      (fastest * parseFloat(profile.climbRate) * Math.sqrt(1.225 / density) * SPAN) / rise + 0.5;
    for (let move = 0; move <= mostMoves; move++) {
      const thrust = dragHere + (weight * move * rise) / SPAN / speed;
      const [loading, reynolds] = [thrust / discForce, (density * speed * diameter) / viscosity];
      const losses =
        loading * (0.234 + 2.86 / ratio ** 2) +
        0.0137 * ratio ** 1.33 * ((loading * reynolds) / 1e5) ** -0.526;
      if (thrust * speed * (1 + losses) > most && move > 0) break;
      loads.push(systems + (thrust * speed * (1 + losses)) / drive);
    }
    const supply = range(86_400 / SPAN).map((step) => cells * sun.irradiance((step + 0.5) * SPAN, pressure));
    return { loads, supply, sink: parseFloat(profile.descentRate) * Math.sqrt(1.225 / density) };
  });
  const roundTrip = battery.chargeEfficiency * battery.dischargeEfficiency;
  /** The energy that is missing from the battery after a time at a load. */
  const after = (missing, level, step, load, time = SPAN) => {
    const deficit = (load - heights[level].supply[step % (86_400 / SPAN)]) * time;
    return Math.max(0, missing + (deficit > 0 ? deficit : roundTrip * deficit));
  };
  const lands = (arrival, onArrival, most) => {
    let [missing, step] = [onArrival, arrival];
    for (; step < arrival + (3600 * parseFloat(config.mission.endurance)) / SPAN && missing <= most; step++)
      missing = after(missing, LEVELS, step, design.power);
    for (let height = altitude - ground; height > 0 && missing <= most; step++) {
      const level = Math.round(height / rise);
      missing = after(missing, level, step, systems, Math.min(SPAN, height / heights[level].sink));
      height -= SPAN * heights[level].sink;
    }
    return missing <= most;
  };
  const suffices = (most) => {
    let missing = heights.map(() => Infinity);
    for (let step = 0; step < (1.5 * 86_400) / SPAN; step++) {
      const next = heights.map(() => Infinity);
      missing[0] = 0;
      missing.forEach((before, from) => {
        for (
          let to = from;
          before <= most && to <= LEVELS && to - from < heights[(from + to) >> 1].loads.length;
          to++
        )
          next[to] = Math.min(
            next[to],
            after(before, (from + to) >> 1, step, heights[(from + to) >> 1].loads[to - from]),
          );
      });
      missing = next;
      if (lands(step + 1, missing[LEVELS], most)) return true;
    }
    return false;
  };

  let [low, high] = [0, 2 * design.batteryEnergy];
  for (let halving = 0; halving < 11; halving++) {
    if (suffices((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  const reserve = 3600 * parseFloat(battery.reserve) * design.power;
  return (high + reserve) / battery.dischargeEfficiency / battery.depthOfDischarge / battery.endOfLife;
}
