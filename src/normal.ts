// The standard normal law. simple-statistics reads it from a table, which is not smooth.

/** The share below a score, to 1e-7 (Abramowitz and Stegun, 26.2.17). */
export function normalShare(score: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(score));
  const series = 0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429)));
  const tail = normalDensity(score) * t * series;
  return score > 0 ? 1 - tail : tail;
}

export function normalDensity(score: number): number {
  return Math.exp((-score * score) / 2) / Math.sqrt(2 * Math.PI);
}

/** The score below which some share lies, to 5e-4 (Abramowitz and Stegun, 26.2.23). */
export function normalScore(share: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.max(1e-15, Math.min(share, 1 - share))));
  const size =
    t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return share < 0.5 ? -size : size;
}
