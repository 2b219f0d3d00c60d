import { steadyCurve, type Band } from "./band.js";
import { plainBand, type BranchingVariable } from "./plan.js";

/**
 * The loads of a climb and a descent are planned as shares of that on station, each one of these steps. A bound that takes
 * them at a node's lowest is then exact in a node of one step, where it would otherwise only come nearer.
 */
const SHARES = { least: 0.05, ratio: 1.08, count: 64 };
/** Between one step's positions and the next's, so that each position is in one step alone. */
const GAP = 1e-6;

export function shareAt(position: number): number {
  return SHARES.least * SHARES.ratio ** Math.floor(position);
}

/** A position in the least step that holds a share. */
export function stepOf(share: number): number {
  return Math.ceil(Math.log(share / SHARES.least) / Math.log(SHARES.ratio)) + 0.5;
}

export function shareVariable(path: string): BranchingVariable {
  const bands = Array.from({ length: SHARES.count }, (_, step): Band => {
    const curve = steadyCurve(
      () => Math.log(shareAt(step)),
      () => 0,
    );
    return plainBand([step, step + 1 - GAP], { [path]: curve });
  });
  return { paths: [path], range: [0, SHARES.count - GAP], step: 3, dependsOn: [], bands: () => bands };
}
