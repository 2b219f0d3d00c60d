import { DAY, type Afternoon } from "./sunlight.js";

/** A flight that ends. Times are in seconds, its launch counted from a noon. */
export interface Sortie {
  readonly launch: number;
  readonly duration: number;
}

/** Spell k is the time between noons k and k + 1 in which the sun is too low. A drain runs over some of them. */
export interface Drain {
  /** The time either side of noon that belongs to no spell. */
  readonly bright: number;
  readonly firstSpell: number;
  readonly lastSpell: number;
}

/** What a drain holds: seconds with the sun up and down, and light in J/m². What is stored counts less its losses. */
export interface Exposure {
  readonly day: number;
  readonly night: number;
  readonly light: number;
}

/**
 * The best launch centres a flight on a noon or on a midnight, as the sun is the same either side of both.
 * `stated` is in seconds after midnight.
 */
export function sortiesOf(duration: number, stated?: number): Sortie[] {
  const launches = stated === undefined ? [-duration / 2, (DAY - duration) / 2] : [stated - DAY / 2];
  return launches.map((launch) => ({ launch, duration }));
}

/** The time of day of a launch, in seconds after midnight. */
export function launchTime({ launch }: Sortie): number {
  return (((launch + DAY / 2) % DAY) + DAY) % DAY;
}

export function exposureOf(
  { bright, firstSpell, lastSpell }: Drain,
  { launch, duration }: Sortie,
  sun: Afternoon,
  roundTrip: number,
): Exposure {
  const from = Math.max(launch, firstSpell * DAY + bright);
  const to = Math.max(from, Math.min(launch + duration, (lastSpell + 1) * DAY - bright));
  const total = (sinceNoon: (time: number) => number): number => {
    const weighted = (time: number): number =>
      sinceNoon(time) - (1 - roundTrip) * sinceNoon(Math.min(time, bright));
    const until = (time: number): number => {
      const days = Math.round(time / DAY);
      const rest = time - days * DAY;
      return 2 * days * weighted(DAY / 2) + Math.sign(rest) * weighted(Math.abs(rest));
    };
    return Math.max(0, until(to) - until(from));
  };
  return {
    day: total((time) => Math.min(time, sun.length)),
    night: total((time) => Math.max(0, time - sun.length)),
    light: total((time) => sun.gathered(time)),
  };
}

/** In seconds at the day's load. `nightRatio` is the night's load over that. */
export function storedTime({ day, night, light }: Exposure, load: number, nightRatio: number): number {
  return day + nightRatio * night - light / load;
}

/**
 * The drain that takes most from a battery that starts full. Each whole day adds the same to a drain, so the deepest
 * holds one spell or all of them, with or without those that launch and landing cut short.
 */
export function deepestDrain(
  sortie: Sortie,
  sun: Afternoon,
  roundTrip: number,
  load: number,
  nightRatio: number,
): { drain: Drain; exposure: Exposure; time: number } {
  const bright = sun.carries(load);
  const first = Math.floor(sortie.launch / DAY);
  const last = Math.floor((sortie.launch + sortie.duration) / DAY);
  return [
    [first, first],
    [last, last],
    [first + 1, first + 1],
    [first, last],
    [first + 1, last],
    [first, last - 1],
    [first + 1, last - 1],
  ]
    .filter(([firstSpell, lastSpell]) => firstSpell <= lastSpell && lastSpell <= last)
    .map(([firstSpell, lastSpell]) => {
      const drain = { bright, firstSpell, lastSpell };
      const exposure = exposureOf(drain, sortie, sun, roundTrip);
      return { drain, exposure, time: storedTime(exposure, load, nightRatio) };
    })
    .reduce((deepest, next) => (next.time > deepest.time ? next : deepest));
}

/** The irradiance at a flight's darkest moment. */
export function darkestLight({ launch, duration }: Sortie, sun: Afternoon): number {
  const fromNoon = launch - DAY * Math.round(launch / DAY);
  return sun.at(Math.min(DAY / 2, Math.max(-fromNoon, fromNoon + duration)));
}
