import { range } from "./check.js";

/** A record held in memory, from the midnight that starts a day of the year. `wind` gives u and v for an hour and an altitude. */
export function windRecord({ day, hours, every = 6, levels }, wind) {
  const times = range(Math.ceil(hours / every)).map((at) => at * every);
  const samples = times.flatMap((hour) => levels.map((altitude) => [altitude, ...wind(hour, altitude)]));
  return {
    origin: "test",
    latitude: NaN,
    longitude: 0,
    times: Float64Array.from(times, (hour) => Date.UTC(2027, 0, day, hour) / 864e5),
    starts: Uint32Array.from(range(times.length + 1), (at) => at * levels.length),
    altitudes: Float32Array.from(samples, (sample) => sample[0]),
    east: Float32Array.from(samples, (sample) => sample[1]),
    north: Float32Array.from(samples, (sample) => sample[2]),
    interval: every / 24,
    range: [levels[0], levels.at(-1)],
    warnings: [],
  };
}
