import type { Budget } from "../budget.js";
import type { Environment } from "../environment/environment.js";
import type { FlightPlace } from "../environment/plan.js";
import type { Task } from "./assembly.js";
import type { Candidate } from "./candidate.js";
import { caseWeights } from "./cases.js";
import { prove } from "./optimise.js";

/** A multiplier below this is the solver's rounding. */
const SLIGHT = 1e-4;
/** The prices are held a little under their best, where each case's own program is on the edge of being unbounded. */
const SHRINK = 0.999;
/** In ln(objective): each case is searched among designs up to so far above the cutoff. */
const HEADROOM = 3e-3;

/** One case with an airframe of its own. Its objective is the true one, times each variable to the power of its price. */
export interface Part {
  readonly share: number;
  readonly prices: Readonly<Record<string, number>>;
  /** The logarithm of that objective for the design that gave the prices. */
  readonly atDesign: number;
}

export interface SearchedPart extends Part {
  readonly lowerBound: number;
  /** Where it would fly at those prices. */
  readonly place: FlightPlace;
  readonly solves: number;
}

/**
 * Lagrangian decomposition, which bounds several cases by a search of each alone. The parts' shares add up to 1 and,
 * weighted by them, each variable's prices add up to 0. So for any one design the parts add up to its ln(objective), and
 * the sum of their bounds is a bound. A design's multipliers give the prices at which each case would keep its airframe.
 */
export function partsOf(design: Candidate): Part[] {
  const weights = caseWeights(design).map((weight) => (weight > SLIGHT ? weight : 0));
  const total = sumOf(weights);
  const shares = weights.map((weight, at) => (total > 0 ? weight / total : Number(at === 0)));
  const pulls = Object.entries(design.variables(-1)).map(([name, value]) => ({
    name,
    log: Math.log(value),
    byCase: shares
      .map((share, at) => (share > 0 ? design.pullOfCase(name, at) : 0))
      .map((pull) => (Math.abs(pull) > SLIGHT ? pull : 0)),
  }));
  return shares.map((share, at) => {
    const prices = pulls.map(({ byCase }) => (share > 0 ? SHRINK * (sumOf(byCase) - byCase[at] / share) : 0));
    return {
      share,
      prices: Object.fromEntries(pulls.map(({ name }, which) => [name, prices[which]])),
      atDesign: design.cost + sumOf(pulls.map(({ log }, which) => prices[which] * log)),
    };
  });
}

/** Searches one part, closely enough that it takes no more than `gap` from the sum, unless it has a far better place. */
export function searchPart(
  { study, variant }: Task,
  environment: Environment,
  part: Part,
  { start, gap, cutoff, budget }: { start: FlightPlace; gap: number; cutoff: number; budget: Budget },
): SearchedPart {
  const { share, prices, atDesign } = part;
  if (share === 0) return { ...part, lowerBound: atDesign, place: start, solves: 0 };
  const priced = { prices, most: Math.exp(cutoff + HEADROOM) };
  const { lowerBound, trial, solves } = prove(
    { study, environments: [environment], variant: { ...variant, priced } },
    { budget, start: [start], isNear: true },
    (least) => Math.min(atDesign, least) - Math.max(gap / share, 0.3 * (atDesign - least)),
  );
  return { ...part, lowerBound, solves, place: trial.status === "optimal" ? trial.places[0] : start };
}

/** No design for these cases has a lower ln(objective). */
export function boundOfParts(parts: readonly SearchedPart[], cutoff: number): number {
  const bounds = parts.map(({ share, lowerBound }) => share * lowerBound);
  return Math.min(cutoff + HEADROOM, bounds.includes(Infinity) ? Infinity : sumOf(bounds));
}

function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}
