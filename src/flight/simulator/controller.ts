import type { Velocity } from "../../environment/wind-record.js";
import { bisect } from "../../fitting/roots.js";
import { chargeRate, surplusFor } from "../battery.js";
import type { Envelope } from "../envelope.js";
import { climbRate, motorPower, type Performance } from "../performance.js";
import type { Course } from "./guidance.js";
import { headingGain, step, type Command, type LocalWeather, type State } from "./step.js";
import type { Reserve } from "./survival.js";

/** The ground speed, in m/s, at which it spends charge to fly back. With a full battery it uses all the sun. */
const RETURN_SPEED = 3;
/** Rate of climb over airspeed. The equations take lift to equal weight, which is out by 3 % here. */
const STEEPEST_CLIMB = 0.25;
const ROUNDING = 1e-9;
const CALM = { east: 0, north: 0, speed: 0 };

/** Survival comes first, then station-keeping, and then the course's altitude. Each has the power that is left. */
export function controller(
  envelope: Envelope,
  state: State,
  weather: LocalWeather,
  course: Course,
  reserve: Reserve,
): Command {
  if (course.transitRate !== undefined)
    return transit(envelope, state, weather, course.altitude, course.transitRate);
  const command = stationKeeping(envelope, state, weather, course, reserve);
  const { sunward, solarPowerAt } = weather;
  if (sunward === undefined || !solarPowerAt) return command;
  // Where even circling would eat into the reserve, it flies the heading that this was worked out for.
  const next = step(envelope, state, weather, command);
  const solarPower = solarPowerAt(sunward);
  if (next.stateOfCharge >= reserve.stateOfCharge - ROUNDING || next.solarPower >= solarPower) return command;
  const calm = { until: weather.until, nightLoad: weather.nightLoad, solarPower, wind: CALM };
  const { airspeed, climbRate } = stationKeeping(
    envelope,
    { ...state, east: 0, north: 0 },
    calm,
    course,
    reserve,
  );
  const angle = (sunward * Math.PI) / 180;
  return { airspeed, climbRate, east: airspeed * Math.sin(angle), north: airspeed * Math.cos(angle) };
}

/** Between the ground and the station the altitude comes first. It keeps its cruise speed, and drifts if that is too slow. */
function transit(
  envelope: Envelope,
  state: State,
  weather: LocalWeather,
  altitude: number,
  mostRate: number,
): Command {
  const cruise = envelope.at(envelope.placeOf(state.altitude), 0);
  const { airspeed, fullPower } = cruise;
  const toAltitude = (altitude - state.altitude) / (weather.until - state.time);
  // Downwards its motors are off, and its propellers brake where its glide would be too flat.
  const fastestSink = Math.min(-mostRate, climbRate(cruise, 0));
  const asked = Math.max(fastestSink, Math.min(toAltitude, mostRate, STEEPEST_CLIMB * airspeed));
  const { east, north, speed } = homingVelocity(state, weather);
  const share = speed > airspeed ? airspeed / speed : 1;
  return {
    airspeed,
    climbRate: motorPower(cruise, asked) <= fullPower ? asked : climbRate(cruise, fullPower),
    east: share * east,
    north: share * north,
  };
}

/** The velocity through the air that ends this step over the station. */
function homingVelocity(state: State, { wind, until }: LocalWeather): Velocity {
  const east = -wind.east - state.east / (until - state.time);
  const north = -wind.north - state.north / (until - state.time);
  const speed = state.east === 0 && state.north === 0 ? wind.speed : Math.sqrt(east ** 2 + north ** 2);
  return { east, north, speed };
}

function stationKeeping(
  envelope: Envelope,
  state: State,
  weather: LocalWeather,
  course: Course,
  reserve: Reserve,
): Command {
  const { altitude, stateOfCharge } = state;
  const { wind } = weather;
  const duration = weather.until - state.time;
  const place = envelope.placeOf(altitude);
  const toCourse = (course.altitude - altitude) / duration;
  const toReserve = (reserve.altitude - altitude) / duration;
  const sun = weather.solarPower - weather.nightLoad;
  const cruise = envelope.at(place, 0);
  const kept = reserve.stateOfCharge + descentCost(envelope, cruise, altitude, reserve, duration);
  const budget = sun - surplusFor((kept - stateOfCharge) / duration, envelope.battery);

  // Where it drifts anyway, the climb to a calmer layer comes before speed.
  const isEscaping =
    course.keepsStation && wind.speed > cruise.airspeed && wind.speed > envelope.topSpeed(place);
  const asked = isEscaping ? toCourse : Math.min(0, toCourse);
  const safe = Math.max(asked, toReserve);
  const isPaid = motorPower(cruise, safe) <= Math.min(cruise.fullPower, budget - cruise.systemsPower);
  const affordable = isPaid ? safe : climbRate(cruise, budget - cruise.systemsPower);
  const leastRate = Math.max(affordable, Math.min(toReserve, reserve.climbRate));

  const fastest = (wanted: number, power: number): number => {
    if (wanted <= cruise.airspeed) return cruise.airspeed;
    return bisect(cruise.airspeed, Math.min(wanted, envelope.topSpeed(place)), 1e-2, (speed) => {
      const at = envelope.at(place, speed);
      return motorPower(at, leastRate) <= Math.min(at.fullPower, power - at.systemsPower);
    });
  };
  const { east, north, speed: homing } = homingVelocity(state, weather);
  // With no reserve to guard the night, it spends nothing on flying back.
  const useful = reserve.stateOfCharge > -Infinity ? homing : Math.min(homing, wind.speed);
  const gain = headingGain(weather, east, north);
  const loss = Math.max(0, -gain);
  const steady = fastest(Math.min(useful, wind.speed + RETURN_SPEED), budget - loss);
  const airspeed =
    stateOfCharge < 1 || useful <= steady ? steady : Math.max(steady, fastest(useful, sun - loss));

  const flown = envelope.at(place, airspeed);
  // Where its heading turns the cells from the sun, it circles for as much of the step as it cannot pay for.
  const spare =
    airspeed > cruise.airspeed || !loss
      ? Infinity
      : budget - flown.systemsPower - motorPower(flown, leastRate);
  const headway = spare < loss ? (airspeed * Math.max(0, spare)) / loss : airspeed;
  const pointed = Math.min(homing, headway) / airspeed;
  const rateOn = (power: number): number => climbRate(flown, power + pointed * gain - flown.systemsPower);
  const cycling =
    course.top > course.altitude ? Math.min((course.top - altitude) / duration, rateOn(sun)) : -Infinity;
  const wanted = Math.max(toCourse, cycling);
  const spared = wanted > leastRate ? Math.min(wanted, rateOn(budget)) : leastRate;
  const rate = Math.max(leastRate, spared);
  const share = homing > headway ? headway / homing : 1;
  return {
    airspeed,
    climbRate: rate < 0 ? Math.max(rate, climbRate(flown, 0)) : rate,
    east: share * east,
    north: share * north,
  };
}

/** The charge for heaters that take more in a glide than all of level flight below, from a step's climb above here. */
export function descentCost(
  { battery }: Envelope,
  cruise: Performance,
  altitude: number,
  reserve: Reserve,
  duration: number,
): number {
  if (cruise.systemsPower <= reserve.power) return 0;
  const height = Math.max(0, altitude + duration * climbRate(cruise, Infinity) - reserve.altitude);
  return (chargeRate(reserve.power - cruise.systemsPower, battery) * height) / climbRate(cruise, 0);
}
