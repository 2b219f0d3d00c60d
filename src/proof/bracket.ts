/** A feasible trial on one axis. */
export interface Sample {
  readonly position: number;
  readonly value: number;
}

/**
 * Between two trials the cuts meet halfway, wherever the optimum is, and a parabola places it better. This gives the
 * share of the way from the best trial to that meeting point which goes a little beyond the parabola's bottom, or
 * else far enough to close the gap on this side. It is 1 where nothing lies beyond.
 */
export function shareToTry(best: Sample, meeting: Sample, trials: readonly Sample[], gap: number): number {
  const shareOf = ({ position }: Sample): number =>
    (position - best.position) / (meeting.position - best.position);
  const beyond = trials
    .filter((trial) => shareOf(trial) > 1)
    .sort((first, second) => shareOf(first) - shareOf(second))
    .at(0);
  const fall = best.value - meeting.value;
  if (!beyond || !(fall > 0)) return 1;
  const far = shareOf(beyond);
  const bottom = (fall * far ** 2) / (2 * (beyond.value - best.value + fall * far));
  return Math.max((1.5 * gap) / fall, 1.1 * bottom);
}
