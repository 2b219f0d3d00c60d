import type { Lever } from "./levers.js";

const MOST_STEPS = 16;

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

  // The Illinois form of false position. Until both ends have a violation, it guesses that the edge is near.
  let bad = { value: from, violation: NaN };
  let good = { value: lever.to, violation: atEnd };
  for (
    let step = 0, wasGood = false;
    step < MOST_STEPS && Math.abs(good.value - bad.value) > room(good.value);
    step++
  ) {
    const secant = bad.violation / (bad.violation - good.violation);
    const shares = [
      Number.isFinite(bad.violation)
        ? Math.max(0.05, Math.min(0.95, secant))
        : bad.violation > 0
          ? 0.5
          : 0.25,
      0.5,
    ];
    const value = shares
      .flatMap((share) => [share, (3 * share + 0.5) / 4])
      .map((share) => rounded(between(bad.value, good.value, share)))
      .find((inside) => (inside - bad.value) * (good.value - inside) > 0);
    if (value === undefined) break;
    const tried = { value, violation: violationAt(value) };
    const isGood = tried.violation <= 0;
    const kept: typeof good = isGood ? bad : good;
    const halved: typeof kept = isGood === wasGood ? { ...kept, violation: kept.violation / 2 } : kept;
    [bad, good, wasGood] = isGood ? [halved, tried, true] : [tried, halved, false];
  }
  const further = rounded(good.value + Math.sign(lever.to - lever.from) * room(good.value));
  return margin > 0 && (further - good.value) * (lever.to - further) > 0
    ? further
    : Number(good.value.toPrecision(10));
}
