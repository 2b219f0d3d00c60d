import { seededRandom } from "../../src/random.js";

/**
 * A random GP, as a problem file, with a known optimum. A point and multipliers are drawn first, and the
 * objective is then chosen to meet the optimality conditions there.
 */
export function plantedProblem(seed, { size = 8, spread = 2, degenerate = false, steepness = 2 } = {}) {
  const random = seededRandom(seed);
  const between = (low, high) => low + (high - low) * random();
  const pick = (count) => Math.floor(random() * count);
  const point = Array.from({ length: size }, () => between(-spread, spread));
  const gradient = point.map(() => 0);
  const constraints = [];

  const drawPowers = () => {
    const powers = new Map();
    for (let count = 1 + pick(3); count > 0; count--) {
      powers.set(pick(size), ((random() < 0.5 ? -1 : 1) * (1 + pick(8 * steepness))) / 8);
    }
    return [...powers];
  };
  // Dividing each variable by its planted value keeps the coefficients within the range of a double.
  const monomial = (value, powers) =>
    [
      value,
      ...powers.map(([variable, power]) => `(x${variable}/${Math.exp(point[variable])})^${power}`),
    ].join("*");
  const press = (powers, dual) => powers.forEach(([variable, power]) => (gradient[variable] += dual * power));

  for (let row = 0; row < 2 * size; row++) {
    const tight = random() < (degenerate ? 0.6 : 0.35);
    const dual = !tight || (degenerate && random() < 0.3) ? 0 : Math.exp(between(-3, 0));
    const weights = Array.from({ length: 1 + pick(4) }, () => Math.exp(between(-5, 0)));
    const total = weights.reduce((sum, weight) => sum + weight) / (tight ? 1 : between(0.05, 0.95));
    const terms = weights.map((weight) => {
      const powers = drawPowers();
      press(powers, (dual * weight) / total);
      return monomial(weight / total, powers);
    });
    constraints.push(`${terms.join(" + ")} <= 1`);
    if (degenerate && random() < 0.2) constraints.push(constraints.at(-1));
  }
  for (let row = 0; row < size / 6; row++) {
    const powers = drawPowers();
    press(powers, between(-1, 1));
    constraints.push(`${monomial(1, powers)} = 1`);
    if (degenerate) constraints.push(`(${monomial(1, powers)})^2 = 1`);
  }

  const objective = Math.exp(between(-spread, spread));
  const minimize = monomial(
    objective,
    gradient.map((value, variable) => [variable, -value]),
  );
  return { problem: { minimize, constraints }, objective };
}
