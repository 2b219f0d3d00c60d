import { statSync } from "node:fs";
import { join } from "node:path";
import { quantile } from "simple-statistics";
import { expect } from "vitest";
import { directionAt, SpeedLaw } from "../../src/fitting/atlas/speed-law.js";
import { normalScore } from "../../src/normal.js";
import { normalFrom, seededRandom } from "../../src/random.js";
import { builtInClimatology } from "../../src/study/built-in-climatology.js";
import { expectRelative, range, ROOT } from "../support/check.js";
import { test } from "../support/suite.js";

const atlas = builtInClimatology("atlas");
const random = seededRandom(22);
const points = range(300).map(() => ({
  latitude: 180 * random() - 90,
  longitude: 360 * random() - 180,
  day: 1 + 364 * random(),
  altitude: 1 + 30e3 * random(),
  percentile: 50 + 49 * random(),
}));
const speed = (point) => atlas.profile(point, point.percentile)(point.altitude);

test("the atlas takes at most 150 kB", () => {
  expect(statSync(join(ROOT, "fits", "wind-atlas.json")).size).toBeLessThanOrEqual(150e3);
});

test("percentiles never cross, and every wind is a real one", () => {
  for (const point of points) {
    const speeds = range(50).map((at) => speed({ ...point, percentile: 50 + at }));
    expect(speeds.every((one, at) => one > (speeds[at - 1] ?? 0) && one < 150)).toBe(true);
  }
});

test.each([
  ["the date line", (offset) => ({ longitude: offset > 0 ? offset - 180 : 180 + offset })],
  ["the turn of the year", (offset) => ({ day: offset > 0 ? 1 + offset : 366 + offset })],
  ...[1, -1].map((pole) => [
    `the pole at ${90 * pole}°`,
    (offset, { longitude }) => ({
      latitude: pole * (90 - Math.abs(offset)),
      longitude: longitude + (offset > 0 ? 180 : 0),
    }),
  ]),
])("neither the wind nor its slope jumps across %s", (_, moved) => {
  for (const point of points) {
    const [far, near, next, beyond] = [-0.003, -0.001, 0.001, 0.003].map((offset) =>
      speed({ ...point, ...moved(offset, point) }),
    );
    expect(Math.abs(next - near)).toBeLessThan(0.005);
    expect(Math.abs(beyond - next - (near - far)) / 0.002).toBeLessThan(0.01);
  }
});

test("a pole has one wind, whatever its longitude", () => {
  for (const point of points.slice(0, 40)) {
    const latitude = 90 * Math.sign(point.latitude);
    expectRelative(speed({ ...point, latitude }), speed({ ...point, latitude, longitude: 0 }), 0.01);
  }
});

test("the law of the speed is that of sampled winds", () => {
  for (let trial = 0; trial < 12; trial++) {
    const eastDeviation = 2 + 10 * random();
    const wind = {
      east: 60 * (random() - 0.5),
      north: 10 * (random() - 0.5),
      eastDeviation,
      northDeviation: eastDeviation * (0.45 + 0.55 * random()),
    };
    const sampled = range(30_000).map(() =>
      Math.hypot(
        wind.east + wind.eastDeviation * normalFrom(random),
        wind.north + wind.northDeviation * normalFrom(random),
      ),
    );
    for (const share of [0.5, 0.9, 0.99])
      expectRelative(new SpeedLaw(wind).speedAt(normalScore(share)), quantile(sampled, share), 0.04);
  }
});

test("a direction is that from which the wind blows", () => {
  const from = (east, north) => directionAt({ east, north, eastDeviation: 3, northDeviation: 3 }, 25).from;
  expect([from(20, 0), from(-20, 0), from(0, 20), from(-14, -14)].map(Math.round)).toEqual([
    270, 90, 180, 45,
  ]);
  // The winter jet over Japan is a westerly, and the summer stratosphere over India an easterly.
  expect(Math.abs(atlas.direction({ latitude: 35, longitude: 140, day: 15 })(12e3).from - 270)).toBeLessThan(
    20,
  );
  expect(Math.abs(atlas.direction({ latitude: 15, longitude: 78, day: 196 })(18e3).from - 90)).toBeLessThan(
    20,
  );
});
