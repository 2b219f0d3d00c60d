import type { Lever } from "./levers.js";

const MOST_STEPS = 30;

/**
 * The number of three significant digits nearest to `from` at which the violation is not positive, as it is not at the
 * lever's end. With a `margin`, one that is further by about that share of the change, or of a third of itself if that is less.
 */
export function edgeOf(
  from: number,
  lever: Lever,
  margin: number,
  violationAt: (value: number) => number,
  atEnd: number,
): number {
  const rounded = (value: number): number =>
    lever.isWhole ? Math.round(value) : Number(value.toPrecision(3));
  const room = (value: number): number =>
    margin * Math.min(Math.abs(value - lever.from), Math.abs(value) / 3);
  const isLogarithmic = from > 0 && lever.to > 0;
  const between = (first: number, second: number, share: number): number =>
    isLogarithmic ? first * (second / first) ** share : first + share * (second - first);

  // False position. A good end's violation is only that of the first design found, so two steps that leave most of the
  // bracket are followed by a halving. Until both ends have a violation, it guesses that the edge is near.
  let bad = { value: from, violation: NaN };
  let good = { value: lever.to, violation: atEnd };
  const width = (): number => Math.abs(good.value - bad.value);
  for (let step = 0, slowSteps = 0; step < MOST_STEPS && width() > room(good.value); step++) {
    const secant = Math.max(0.05, Math.min(0.95, bad.violation / (bad.violation - good.violation)));
    const share = Number.isNaN(bad.violation)
      ? 0.25
      : slowSteps > 1 || bad.violation === Infinity
        ? 0.5
        : secant;
    const value = [share, (3 * share + 0.5) / 4, 0.5]
      .map((one) => rounded(between(bad.value, good.value, one)))
      .find((inside) => (inside - bad.value) * (good.value - inside) > 0);
    if (value === undefined) break;
    const [tried, before] = [{ value, violation: violationAt(value) }, width()];
    [bad, good] = tried.violation <= 0 ? [bad, tried] : [tried, good];
    slowSteps = width() > 0.6 * before ? slowSteps + 1 : 0;
  }
  const further = rounded(good.value + Math.sign(lever.to - lever.from) * room(good.value));
  return margin > 0 && (further - good.value) * (lever.to - further) > 0
    ? further
    : Number(good.value.toPrecision(10));
}
