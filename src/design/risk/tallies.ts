export interface Histogram {
  /** One more than the counts. */
  readonly edges: readonly number[];
  readonly counts: readonly number[];
  readonly heavier: number;
}

const MOST_CLASSES = 30;
/** Near the edge of feasibility a few masses are huge, and would squeeze the rest into one class. */
const WIDEST = 3;

/** The masses are lightest first. */
export function histogramOf(masses: Float64Array): Histogram {
  if (masses.length === 0) return { edges: [], counts: [], heavier: 0 };
  const [low, high] = [masses[0], Math.min(masses[masses.length - 1], WIDEST * masses[masses.length >> 1])];
  const classes = Math.min(MOST_CLASSES, Math.ceil(Math.sqrt(masses.length)));
  const width = Math.max(high - low, 1e-3 * low) / classes;
  const counts = Array<number>(classes).fill(0);
  const within = masses.filter((mass) => mass <= high);
  for (const mass of within) counts[Math.min(classes - 1, Math.floor((mass - low) / width))]++;
  return {
    edges: Array.from({ length: classes + 1 }, (_, at) => low + at * width),
    counts,
    heavier: masses.length - within.length,
  };
}

export function failuresOf(causes: readonly string[], samples: number): { cause: string; share: number }[] {
  return Array.from(new Set(causes), (cause) => ({
    cause,
    share: causes.filter((one) => one === cause).length / samples,
  })).sort((first, second) => second.share - first.share);
}
