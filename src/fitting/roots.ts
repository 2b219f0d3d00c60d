/** The highest value from `low` to `high` for which something `holds`, within a tolerance. It is taken to hold at `low`. */
export function bisect(
  low: number,
  high: number,
  tolerance: number,
  holds: (value: number) => boolean,
): number {
  if (high <= low) return low;
  if (holds(high)) return high;
  let [inside, outside] = [low, high];
  while (outside - inside > tolerance) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

const FINEST = 5e-4;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The least of a cost with one valley between 0 and 1. It is quick where that lies at 0. */
export function goldenSection<Trial>(
  trialAt: (place: number) => Trial,
  cost: (trial: Trial) => number,
): Trial {
  const start = trialAt(0);
  if (cost(trialAt(FINEST)) >= cost(start)) return start;
  let [low, high] = [0, 1];
  let [left, right] = [trialAt(1 - GOLDEN), trialAt(GOLDEN)];
  while (high - low > FINEST) {
    if (cost(left) <= cost(right)) {
      high = low + GOLDEN * (high - low);
      [left, right] = [trialAt(high - GOLDEN * (high - low)), left];
    } else {
      low = high - GOLDEN * (high - low);
      [left, right] = [right, trialAt(low + GOLDEN * (high - low))];
    }
  }
  return [start, left, right].reduce((best, next) => (cost(next) < cost(best) ? next : best));
}
