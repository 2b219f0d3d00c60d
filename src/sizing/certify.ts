import type { Budget } from "../budget.js";
import type { Environment } from "../environment/environment.js";
import type { FlightPlace } from "../environment/plan.js";
import { firstBelow, withinGap } from "../proof/search.js";
import type { Task } from "./assembly.js";
import type { Candidate } from "./candidate.js";
import { boundOfParts, partsOf, searchPart, type SearchedPart } from "./decomposition.js";
import { complete, PROMISED_GAP, prove } from "./optimise.js";
import type { Proof } from "./pinned.js";

/** A design is proved once no other is below it by this much, in ln(objective). */
export const PROVED_GAP = 0.9 * PROMISED_GAP;
/** A design that is within this of the cutoff counts as below it. */
const SLACK = PROMISED_GAP - PROVED_GAP;

/** In metres: a part that would fly this far from its case has found another valley. */
const ELSEWHERE = 50;

export interface Certificate {
  /** No design for these cases has a lower ln(objective). */
  readonly lowerBound: number;
  /** The places of a design that is below the cutoff, if one was found. */
  readonly better?: readonly FlightPlace[];
  readonly solves: number;
}

/**
 * Proves that no design for a design's cases is below a cutoff, or finds one. The bounds come from a search of each case
 * alone. Where one case would then fly at another altitude, its altitudes are split, and each half has a design and prices
 * of its own. The last resort is a search of all the cases together, which is far longer.
 */
export function certify(first: Candidate, cutoff: number, budget: Budget): Certificate {
  let solves = 0;
  let better: readonly FlightPlace[] | undefined;
  const taskOf = (environments: readonly Environment[]): Task => ({ ...first.task, environments });

  const searched = (
    design: Candidate,
    environments: readonly Environment[],
    known: readonly (SearchedPart | undefined)[],
  ): SearchedPart[] => {
    const parts = partsOf(design);
    const found = [...known];
    const order = Array.from(parts.keys()).sort((first, second) => parts[first].share - parts[second].share);
    // The light cases seldom need their share of the gap, and leave it to the heavy ones.
    let room = 0.8 * (design.cost - cutoff);
    order.forEach((at, done) => {
      const gap = Math.max(room / (order.length - done), SLACK);
      const options = { start: design.places[at], gap, cutoff, budget: budget.part(0.6) };
      const part = (found[at] ??= searchPart(first.task, environments[at], parts[at], options));
      if (!known[at]) solves += part.solves;
      room -= Math.min(2 * gap, lossOf(part));
    });
    return found as SearchedPart[];
  };

  /** A bound from a design's own prices. */
  const boundAround = (
    design: Candidate,
    environments: readonly Environment[],
    known: readonly (SearchedPart | undefined)[] = [],
  ): number => {
    const parts = searched(design, environments, known);
    const bound = boundOfParts(parts, cutoff);
    if (bound >= cutoff || budget.isSpent) return bound;
    const losses = parts.map(lossOf);
    const at = losses.indexOf(Math.max(...losses));
    const [from, to] = [design.places[at][0], parts[at].place[0]];
    const start = design.places.with(at, parts[at].place);
    if (Math.abs(to - from) < ELSEWHERE) return Math.max(bound, boundFrom(environments, start, design.cost));
    const [own, other] = [from, to].map((altitude) =>
      environments.with(at, environments[at].sideOf((from + to) / 2, altitude)),
    );
    const ofOther = boundFrom(other, start, Infinity);
    if (better) return bound;
    return Math.max(
      bound,
      Math.min(ofOther, boundAround(design, own, [...parts.slice(0, at), undefined, ...parts.slice(at + 1)])),
    );
  };

  /** A bound by way of the design near some places. Its prices are of no use unless it improves on the `last`. */
  const boundFrom = (
    environments: readonly Environment[],
    start: readonly FlightPlace[],
    last: number,
  ): number => {
    const task = taskOf(environments);
    const search = (target: number): Proof => {
      const proof = prove(
        task,
        { budget, start, isNear: true },
        firstBelow(target, withinGap(SLACK, cutoff)),
      );
      solves += proof.solves;
      return proof;
    };
    const quick = search(Infinity);
    if (quick.trial.status !== "optimal" || quick.lowerBound >= cutoff) return quick.lowerBound;
    const { status, candidate } = complete(task, quick, { budget });
    const cost = status === "optimal" && candidate ? candidate.cost : Infinity;
    if (candidate && cost <= cutoff + SLACK) better = candidate.places;
    if (better) return quick.lowerBound;
    if (candidate && cost < last - SLACK / 10) return boundAround(candidate, environments);
    const { trial, lowerBound } = search(cutoff + SLACK);
    if (trial.status === "optimal" && trial.logObjective <= cutoff + SLACK) better = trial.places;
    return lowerBound;
  };

  const lowerBound = boundAround(first, first.task.environments);
  return { lowerBound, better, solves };
}

/** How far a part's bound takes the sum below the design. */
function lossOf({ share, atDesign, lowerBound }: SearchedPart): number {
  return Math.max(0, share * (atDesign - lowerBound));
}
