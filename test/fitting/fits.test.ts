import { expect } from "vitest";
import paperWind from "../../data/tr-2017-1-wind.json";
import { readStudy } from "../../src/study/study.js";
import { Environment } from "../../src/environment/environment.js";
import { evenlySpaced, MonotoneCubic } from "../../src/fitting/interpolation.js";
import { pieceAt } from "../../src/fitting/pieces.js";
import { fitPolynomial, polynomialAt, recentre } from "../../src/fitting/polynomial.js";
import { fitWindPieces, fitWindPolynomial } from "../../src/fitting/wind-fit.js";
import { seededRandom } from "../../src/random.js";
import { range } from "../support/check.js";
import { LONG, test } from "../support/suite.js";

const rmsLog = (pairs) =>
  Math.sqrt(pairs.reduce((sum, [fitted, real]) => sum + Math.log(fitted / real) ** 2, 0) / pairs.length);
const speedBy = (pieces, altitude) =>
  pieceAt(
    pieces.find(({ range: [, top] }) => altitude <= top),
    altitude,
  );

test("the paper's profile breaks at the jet stream, and is fitted the same every time", () => {
  const pieces = fitWindPieces(paperWind, false);
  expect(pieces.map((piece) => piece.range)).toEqual([
    [2000, 11000],
    [11000, 20000],
  ]);
  const errorOf = (piece) =>
    rmsLog(
      paperWind.altitudes.flatMap((altitude, at) =>
        altitude >= piece.range[0] && altitude <= piece.range[1]
          ? [[pieceAt(piece, altitude), paperWind.speeds[at]]]
          : [],
      ),
    );
  expect(errorOf(pieces[0])).toBeLessThanOrEqual(0.008);
  expect(errorOf(pieces[1])).toBeLessThanOrEqual(0.023);
  expect(pieces[1].rmsError).toBeCloseTo(errorOf(pieces[1]), 12);
  expect(fitWindPieces(paperWind, false)).toEqual(pieces);
});

test("the climatology's pieces are within 2 % RMS of it at every latitude and month", () => {
  for (const latitude of evenlySpaced(-89, 70, 24)) {
    for (const day of range(12).map((month) => 15 + 30 * month)) {
      const study = readStudy({ mission: { latitude, date: day, altitude: { min: "14 km", max: "24 km" } } });
      const { wind } = new Environment(study, { latitude, day });
      expect(
        rmsLog(
          evenlySpaced(14e3, 24e3, 77).map((altitude) => [
            speedBy(wind.pieces, altitude),
            wind.speedAt(altitude),
          ]),
        ),
      ).toBeLessThan(0.02);
    }
  }
});

test("a noisy ascent of 5,000 rows gives back the profile beneath the noise", () => {
  const truth = (altitude) => 10 + 35 * Math.exp(-(((altitude - 11000) / 4000) ** 2));
  for (const seed of range(5)) {
    const random = seededRandom(seed);
    const altitudes = evenlySpaced(500, 30000, 5000);
    const profile = {
      altitudes,
      speeds: altitudes.map((altitude) => truth(altitude) + 6 * (random() - 0.5)),
    };
    const pieces = fitWindPieces(profile, false);
    const polynomial = fitWindPolynomial(profile);
    expect(rmsLog(altitudes.map((altitude) => [speedBy(pieces, altitude), truth(altitude)]))).toBeLessThan(
      0.035,
    );
    expect(
      rmsLog(altitudes.map((altitude) => [polynomialAt(polynomial, altitude), truth(altitude)])),
    ).toBeLessThan(0.08);
  }
});

test("pieces cover any profile without a gap, with finite coefficients", LONG, () => {
  for (const seed of range(150)) {
    const random = seededRandom(seed);
    let altitude = 0;
    const altitudes = range(2 + (seed % 75)).map(() => (altitude += 1 + 1500 * random()));
    const pieces = fitWindPieces(
      { altitudes, speeds: altitudes.map(() => (random() < 0.1 ? 0 : 60 * random())) },
      false,
    );
    expect([altitudes[0], ...pieces.map(({ range: [, top] }) => top)]).toEqual([
      ...pieces.map(({ range: [foot] }) => foot),
      altitudes.at(-1),
    ]);
    for (const point of altitudes) expect(Number.isFinite(Math.log(speedBy(pieces, point)))).toBe(true);
  }
});

test("cross-validation finds the degree of a polynomial, and recentring keeps its values", () => {
  for (const degree of range(7).map((at) => at + 1)) {
    const random = seededRandom(degree);
    const truth = {
      origin: 12000,
      scale: 8000,
      coefficients: range(degree + 1).map(() => 5 + 10 * random()),
    };
    const xs = evenlySpaced(4000, 20000, 30);
    const fitted = fitPolynomial(
      xs,
      xs.map((x) => polynomialAt(truth, x)),
    );
    expect(fitted.coefficients).toHaveLength(degree + 1);
    expect(polynomialAt(recentre(fitted, 17000, 900), 15555)).toBeCloseTo(polynomialAt(truth, 15555), 8);
  }
});

test("the monotone cubic meets its points and never overshoots them", () => {
  for (const seed of range(50)) {
    const random = seededRandom(seed);
    const xs = range(8).map((at) => at + 0.9 * random());
    const ys = xs.map(() => Math.round(4 * random()));
    const curve = new MonotoneCubic(xs, ys);
    for (const at of range(7)) {
      expect(curve.at(xs[at])).toBeCloseTo(ys[at], 12);
      for (const x of evenlySpaced(xs[at], xs[at + 1], 9))
        expect(Math.abs(2 * curve.at(x) - ys[at] - ys[at + 1])).toBeLessThanOrEqual(
          Math.abs(ys[at] - ys[at + 1]) + 1e-12,
        );
    }
  }
});
