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
