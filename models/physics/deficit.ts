import { DAY, type SolarDay } from "./solar-day.js";

/** A flight of finite endurance. Times are in seconds, its launch counted from a noon. */
export interface Sortie {
  readonly launch: number;
  readonly duration: number;
}

/** Spell k is the time between noons k and k + 1 in which the sun is too low. A drain runs over some of them. */
export interface Drain {
  /** The times about noon between which there is no spell. */
  readonly bright: readonly [number, number];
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

/** In hours: the middles that are tried for a flight of up to a day, where its morning's sun is not its afternoon's. */
const NEAR_NOON_AND_MIDNIGHT = [0, -0.25, 0.25, -0.5, 0.5, -0.75, 0.75, -12, -11.5, 11.5];

/**
 * The launches to choose from, unless one is `stated`, in seconds after midnight. Up to a day at a constant load, the
 * best flight is centred on the brightest moment or the darkest. Otherwise each hour is tried as its middle. Under a sun
 * that is mirrored about noon, a mirrored flight is as good.
 */
export function sortiesOf(
  duration: number,
  stated: number | undefined,
  { isSteady, isMirrored }: { readonly isSteady: boolean; readonly isMirrored: boolean },
): Sortie[] {
  if (stated !== undefined) return [{ launch: stated - DAY / 2, duration }];
  const centredOn = (hour: number): Sortie => ({ launch: 3600 * hour - duration / 2, duration });
  if (isSteady && duration <= DAY) return (isMirrored ? [0, -12] : NEAR_NOON_AND_MIDNIGHT).map(centredOn);
  const hours = Array.from({ length: isMirrored ? 13 : 24 }, (_, hour) => hour);
  if (duration <= DAY) return hours.map((hour) => centredOn(-hour));
  const byMorning = (first: Sortie, second: Sortie): number =>
    Math.abs(launchTime(first) - MORNING) - Math.abs(launchTime(second) - MORNING);
  return hours
    .map((hour) => [centredOn(hour), centredOn(isMirrored ? -hour : hour)].sort(byMorning)[0])
    .sort(byMorning);
}

/** The time of day of a launch, in seconds after midnight. */
export function launchTime({ launch }: Sortie): number {
  return (((launch + DAY / 2) % DAY) + DAY) % DAY;
}

/** A quantity summed over days until any time, up to a constant, given its sum within the day about one noon. */
function running(
  inOneDay: (time: number) => number,
  [from, to]: Drain["bright"],
  roundTrip: number,
): (time: number) => number {
  const [atFrom, atTo] = [inOneDay(from), inOneDay(to)];
  const weighted = (time: number): number => {
    const whole = inOneDay(time);
    return whole - (1 - roundTrip) * (time < from ? atFrom : time > to ? atTo : whole);
  };
  const daily = weighted(DAY / 2) - weighted(-DAY / 2);
  return (time) => {
    const days = Math.round(time / DAY);
    return days * daily + weighted(time - days * DAY);
  };
}

/** The time after noon, less that for which the sun has been down. */
function lit(time: number, { halfLength }: SolarDay): number {
  return Math.max(-halfLength, Math.min(halfLength, time));
}

export function exposureOf(
  { bright, firstSpell, lastSpell }: Drain,
  { launch, duration }: Sortie,
  sun: SolarDay,
  roundTrip: number,
): Exposure {
  const from = Math.max(launch, firstSpell * DAY + bright[1]);
  const to = Math.max(from, Math.min(launch + duration, (lastSpell + 1) * DAY + bright[0]));
  const total = (inOneDay: (time: number) => number): number => {
    const until = running(inOneDay, bright, roundTrip);
    return Math.max(0, until(to) - until(from));
  };
  return {
    day: total((time) => lit(time, sun)),
    night: total((time) => time - lit(time, sun)),
    light: total((time) => sun.gathered(time)),
  };
}

/**
 * For each flight, the drain that takes most from a battery that starts full, and how much: in seconds at the day's
 * load. `nightRatio` is the night's load over that. Each whole day adds the same to a drain, so the deepest holds one
 * spell or all of them, with or without those that launch and landing cut short. The day must have one peak.
 */
export function deepestDrains(
  sorties: readonly Sortie[],
  sun: SolarDay,
  roundTrip: number,
  load: number,
  nightRatio: number,
): DeepestDrain[] {
  const bright = sun.carries(load);
  const spent = running(
    (time) => time + (nightRatio - 1) * (time - lit(time, sun)) - sun.gathered(time) / load,
    bright,
    roundTrip,
  );
  const [daily, untilBright, untilSpell] = [spent(DAY) - spent(0), spent(bright[0]), spent(bright[1])];
  return sorties.map(({ launch, duration }, choice) => {
    const landing = launch + duration;
    const [first, last] = [
      Math.floor((launch - sun.peakTime) / DAY),
      Math.floor((landing - sun.peakTime) / DAY),
    ];
    const [atLaunch, atLanding] = [spent(launch), spent(landing)];
    let deepest = { bright, firstSpell: first, lastSpell: first, time: -Infinity, choice };
    const consider = (firstSpell: number, lastSpell: number): void => {
      if (firstSpell > lastSpell || lastSpell > last) return;
      const [from, to] = [firstSpell * DAY + bright[1], (lastSpell + 1) * DAY + bright[0]];
      const before = launch > from ? atLaunch : firstSpell * daily + untilSpell;
      const after = landing < to ? atLanding : (lastSpell + 1) * daily + untilBright;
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

/** The irradiance at a flight's darkest moment, on a day with one peak. */
export function darkestLight({ launch, duration }: Sortie, sun: SolarDay): number {
  const fromNoon = launch - DAY * Math.round(launch / DAY);
  const ends = fromNoon + duration > DAY / 2 ? [-DAY / 2, DAY / 2] : [fromNoon, fromNoon + duration];
  return Math.min(sun.at(ends[0]), sun.at(ends[1]));
}
