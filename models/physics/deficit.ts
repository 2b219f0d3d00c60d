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

export interface DeepestDrain extends Drain {
  /** In seconds at the day's load. */
  readonly time: number;
  /** Which of the flights it is of. */
  readonly choice: number;
}

/** What a drain holds: seconds with the sun up and down, and light in J/m². What is stored counts less its losses. */
export interface Exposure {
  readonly day: number;
  readonly night: number;
  readonly light: number;
}

/** In seconds after midnight: of launches that are as good, the one nearest to this is taken. */
const MORNING = 9 * 3600;

/**
 * The launches to choose from, unless one is `stated`, in seconds after midnight. Up to a day at a constant load, the
 * best flight is centred on noon or on midnight. Otherwise each hour is tried as its middle; a mirrored flight is as good.
 */
export function sortiesOf(duration: number, stated: number | undefined, isSteady: boolean): Sortie[] {
  if (stated !== undefined) return [{ launch: stated - DAY / 2, duration }];
  const centredOn = (hour: number): Sortie => ({ launch: 3600 * hour - duration / 2, duration });
  const hours = isSteady && duration <= DAY ? [0, 12] : Array.from({ length: 13 }, (_, hour) => hour);
  if (duration <= DAY) return hours.map((hour) => centredOn(-hour));
  const byMorning = (first: Sortie, second: Sortie): number =>
    Math.abs(launchTime(first) - MORNING) - Math.abs(launchTime(second) - MORNING);
  return hours.map((hour) => [centredOn(hour), centredOn(-hour)].sort(byMorning)[0]).sort(byMorning);
}

/** The time of day of a launch, in seconds after midnight. */
export function launchTime({ launch }: Sortie): number {
  return (((launch + DAY / 2) % DAY) + DAY) % DAY;
}

/** A quantity summed from a noon until any time, given its sum over the first hours of an afternoon. */
function running(
  sinceNoon: (time: number) => number,
  bright: number,
  roundTrip: number,
): (time: number) => number {
  const inBright = sinceNoon(bright);
  const weighted = (time: number): number =>
    time < bright ? roundTrip * sinceNoon(time) : sinceNoon(time) - (1 - roundTrip) * inBright;
  const daily = 2 * weighted(DAY / 2);
  return (time) => {
    const days = Math.round(time / DAY);
    const rest = time - days * DAY;
    return days * daily + Math.sign(rest) * weighted(Math.abs(rest));
  };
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
    const until = running(sinceNoon, bright, roundTrip);
    return Math.max(0, until(to) - until(from));
  };
  return {
    day: total((time) => Math.min(time, sun.length)),
    night: total((time) => Math.max(0, time - sun.length)),
    light: total((time) => sun.gathered(time)),
  };
}

/**
 * For each flight, the drain that takes most from a battery that starts full, and how much: in seconds at the day's
 * load. `nightRatio` is the night's load over that. Each whole day adds the same to a drain, so the deepest holds one
 * spell or all of them, with or without those that launch and landing cut short.
 */
export function deepestDrains(
  sorties: readonly Sortie[],
  sun: Afternoon,
  roundTrip: number,
  load: number,
  nightRatio: number,
): DeepestDrain[] {
  const bright = sun.carries(load);
  const spent = running(
    (time) => time + (nightRatio - 1) * Math.max(0, time - sun.length) - sun.gathered(time) / load,
    bright,
    roundTrip,
  );
  const [daily, untilSpell] = [spent(DAY), spent(bright)];
  return sorties.map(({ launch, duration }, choice) => {
    const landing = launch + duration;
    const [first, last] = [Math.floor(launch / DAY), Math.floor(landing / DAY)];
    const [atLaunch, atLanding] = [spent(launch), spent(landing)];
    let deepest = { bright, firstSpell: first, lastSpell: first, time: -Infinity, choice };
    const consider = (firstSpell: number, lastSpell: number): void => {
      if (firstSpell > lastSpell || lastSpell > last) return;
      const [from, to] = [firstSpell * DAY + bright, (lastSpell + 1) * DAY - bright];
      const before = launch > from ? atLaunch : firstSpell * daily + untilSpell;
      const after = landing < to ? atLanding : (lastSpell + 1) * daily - untilSpell;
      const time = Math.max(launch, from) < Math.min(landing, to) ? after - before : 0;
      if (time > deepest.time) deepest = { bright, firstSpell, lastSpell, time, choice };
    };
    consider(first, first);
    consider(last, last);
    consider(first + 1, first + 1);
    for (let from = first; from <= first + 1; from++)
      for (let to = last; to >= last - 1; to--) consider(from, to);
    return deepest;
  });
}

/** The irradiance at a flight's darkest moment. */
export function darkestLight({ launch, duration }: Sortie, sun: Afternoon): number {
  const fromNoon = launch - DAY * Math.round(launch / DAY);
  return sun.at(Math.min(DAY / 2, Math.max(-fromNoon, fromNoon + duration)));
}
