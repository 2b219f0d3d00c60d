import { seededRandom } from "../../src/random.js";
import { range } from "../support/check.js";

/** Each term is a coefficient and an exponent for each variable. */
const termValue = ([factor, powers], point) =>
  powers.reduce(
    (product, power, at) =>
      power === 0 ? product : product * (power === 1 ? point[at] : point[at] ** power),
    factor,
  );
const valueOf = (terms, point) => terms.reduce((sum, term) => sum + termValue(term, point), 0);
const sizeOf = (terms, point) => terms.reduce((sum, term) => sum + Math.abs(termValue(term, point)), 0);
const textOf = (terms) =>
  terms
    .map(([factor, powers]) =>
      [`(${factor})`, ...powers.flatMap((power, at) => (power ? `x${at}^(${power})` : []))].join("*"),
    )
    .join(" + ");

/**
 * A feasible SP whose best value is reached. Its rows say that a sum of terms is at most zero, or is zero. On an
 * even seed every variable has two bounds, the lower often tiny. On an odd one, some only ever help and cost nothing
 * up to a bound, so that they are idle wherever their rows are slack.
 */
export function randomProgram(seed) {
  const random = seededRandom(seed + 1);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const factor = () => Number((10 ** (2 * random() - 1)).toPrecision(2));
  const boxed = pick([2, 2, 3]);
  const size = boxed + (seed % 2 ? pick([1, 2]) : 0);
  const only = (variable, power) => range(size).map((at) => (at === variable ? power : 0));
  const lower = range(size).map((at) => (at < boxed ? pick([0.1, 0.1, 1e-12, 1e-30]) : 0));
  const upper = range(size).map((at) => (at < boxed ? 10 : pick([0.001, 10])));
  const inside = upper.map((most) => most * (0.05 + 0.3 * random()));
  const powers = () => {
    const main = Math.floor(random() * boxed);
    const choices = (at) => (lower[at] < 0.1 ? [1, 1, 1, 2] : [-1, 1, 1, 2, 0.5]);
    return range(size).map((at) => (at === main || (at < boxed && random() < 0.25) ? pick(choices(at)) : 0));
  };
  const terms = (count, negative) =>
    range(count).map(() => [(random() < negative ? -1 : 1) * factor(), powers()]);

  const objective = [...terms(pick([1, 2]), seed % 4 < 3 ? 0 : 0.4), [factor(), only(0, -1)]];
  const rows = range(pick([1, 2, 2])).map((at) => {
    const isEquality = at === 0 && random() < 0.3;
    const helpers = isEquality ? [] : range(size - boxed).map((idle) => [-factor(), only(boxed + idle, 1)]);
    const sum = [
      ...terms(1, 0),
      ...terms(1, 1),
      ...terms(pick([0, 1]), 0.5),
      ...helpers.filter(() => random() < 0.8),
    ];
    const slack = isEquality ? 0 : 0.2 * random() * sizeOf(sum, inside);
    return { terms: [...sum, [-valueOf(sum, inside) - slack, only(0, 0)]], isEquality };
  });
  const constraints = [
    ...rows.map(({ terms, isEquality }) => `${textOf(terms)} ${isEquality ? "=" : "<="} 0`),
    ...range(size).flatMap((at) => [
      `x${at} <= ${upper[at]}`,
      ...(lower[at] ? [`x${at} >= ${lower[at]}`] : []),
    ]),
  ];
  // A third start with some variables collapsed.
  const start = Object.fromEntries(
    inside.map((value, at) => [`x${at}`, lower[at] < 0.1 && random() < 0.6 ? 1e-25 : value]),
  );
  const problem = { minimize: textOf(objective), constraints, ...(seed % 3 === 0 && { start }) };
  return { problem, objective, rows, lower, upper };
}

/** The largest violation at a point, relative to the terms of its row. */
export function violationAt({ rows, lower, upper }, point) {
  return Math.max(
    ...rows.map(({ terms, isEquality }) => {
      const excess = valueOf(terms, point) / sizeOf(terms, point);
      return isEquality ? Math.abs(excess) : excess;
    }),
    ...point.map((value, at) => Math.max(value / upper[at] - 1, lower[at] / value - 1)),
  );
}

/**
 * The most that a small feasible move in the variables themselves gains, relative to the terms of the objective.
 * Each variable steps up, down or not at all, and then each in turn is slid to put the point back on a row.
 */
export function bestGain(program, point) {
  const { objective, rows, upper } = program;
  const allowed = Math.max(1e-12, violationAt(program, point));
  const reach = point.map((value, at) => 1e-2 * Math.max(value, 1e-2 * upper[at]));
  const [value, size] = [valueOf(objective, point), sizeOf(objective, point)];
  const gainAt = (moved) => {
    if (!moved.every((next, at) => next > 0 && Math.abs(next - point[at]) <= reach[at])) return 0;
    const gain = (value - valueOf(objective, moved)) / size;
    return gain > 0 && violationAt(program, moved) <= allowed ? gain : 0;
  };
  const slide = (from, { terms }, variable) => {
    const moved = [...from];
    for (let step = 0; step < 4 && Math.abs(moved[variable] - point[variable]) <= reach[variable]; step++) {
      const slope = terms.reduce(
        (sum, term) => sum + (term[1][variable] * termValue(term, moved)) / moved[variable],
        0,
      );
      moved[variable] -= valueOf(terms, moved) / slope;
    }
    return moved;
  };
  let best = 0;
  for (const code of range(3 ** point.length)) {
    const moved = point.map((value, at) => value + 0.2 * reach[at] * ((Math.floor(code / 3 ** at) % 3) - 1));
    if (moved.some((value) => value <= 0)) continue;
    best = Math.max(best, gainAt(moved));
    for (const row of rows)
      for (const at of point.keys()) best = Math.max(best, gainAt(slide(moved, row, at)));
  }
  return best;
}
