import { InputError } from "../errors.js";
import { formatList, formatNumber } from "../format.js";
import { interpolate } from "./interpolation.js";

/** An airfoil's drag against lift at one Reynolds number. */
export interface Polar {
  readonly reynolds: number;
  readonly lift: readonly number[];
  readonly drag: readonly number[];
  /** The pitching moment coefficient about the quarter chord, where the data has it. */
  readonly moment?: readonly number[];
}

export const LEAST_LIFT = 0.2;
/** Attached flow has no more than this many times a neighbouring polar's drag at the same lift. Separated flow has far more. */
const LIKE_DRAG = 1.5;

/** The polars up to their stalls, with Reynolds number rising. Their points are in order of angle of attack. */
export function upToStall(given: readonly Polar[]): { polars: Polar[]; warnings: string[] } {
  const sorted = given.toSorted((first, second) => first.reynolds - second.reynolds);
  let stalls = sorted.map((polar) => stallOf(polar, []));
  // One polar's verdict can settle the next one's, and a stall only ever moves up.
  for (let hasMoved = true; hasMoved;) {
    const before = stalls;
    const branches = sorted.map((polar, at) => risingBranch(polar, before[at]));
    stalls = sorted.map((polar, at) =>
      Math.max(
        before[at],
        stallOf(
          polar,
          branches.filter((_, other) => Math.abs(other - at) === 1),
        ),
      ),
    );
    hasMoved = stalls.some((stall, at) => stall > before[at]);
  }
  const polars = sorted.map((polar, at) => risingBranch(polar, stalls[at]));
  const poor = polars.find(({ lift }) => lift.length < 4 || lift[lift.length - 1] <= 0);
  if (poor)
    throw new InputError(
      `The polar at Reynolds number ${formatNumber(poor.reynolds)} has fewer than 4 points of rising lift. Run it from about zero lift up to the stall.`,
    );
  const deep = sorted.filter(({ lift }, at) => lift.some((value) => value > 1.02 * lift[stalls[at]]));
  const numbers = formatList(
    deep.map(({ reynolds }) => formatNumber(reynolds)),
    5,
  );
  const warning = `At Reynolds number ${numbers} the lift rises again in deep stall. The first peak is taken as the stall, and the points after it were left out.`;
  return { polars, warnings: deep.length > 0 ? [warning] : [] };
}

/**
 * The first peak of lift, unless the dip after it is a laminar bubble. It is one if the lift comes back with little more
 * drag, or with the drag that a neighbouring polar has there before its own stall.
 */
function stallOf({ reynolds, lift, drag }: Polar, neighbours: readonly Polar[]): number {
  const isAttachedNearby = (at: number): boolean =>
    neighbours.some(
      (other) =>
        lift[at] <= other.lift[other.lift.length - 1] &&
        // Laminar friction goes with the inverse root of the Reynolds number.
        drag[at] <
          LIKE_DRAG *
            interpolate(other.lift, other.drag, lift[at]) *
            Math.sqrt(Math.max(1, other.reynolds / reynolds)),
    );
  let top = Math.max(
    0,
    lift.findIndex((value) => value >= LEAST_LIFT),
  );
  let trough = Infinity;
  for (let at = top + 1; at < lift.length; at++) {
    if (lift[at] <= lift[top]) trough = Math.min(trough, lift[at]);
    else if (
      trough >= lift[top] ||
      drag[at] < drag[top] * (trough > 0.95 * lift[top] ? 2 : 1.5) ||
      isAttachedNearby(at)
    )
      [top, trough] = [at, Infinity];
  }
  return top;
}

/** The points over which lift rises, from the stall at negative lift to the point `top`. */
function risingBranch({ reynolds, lift, drag, moment }: Polar, top: number): Polar {
  const bottom = lift.reduce((best, value, at) => (at < top && value < lift[best] ? at : best), 0);
  const kept = [bottom];
  for (let at = bottom + 1; at <= top; at++)
    if (lift[at] > lift[kept[kept.length - 1]] && lift[at] <= lift[top]) kept.push(at);
  const keep = (values: readonly number[]): number[] => kept.map((at) => values[at]);
  const hasMoment = moment && keep(moment).every(Number.isFinite);
  return { reynolds, lift: keep(lift), drag: keep(drag), ...(hasMoment && { moment: keep(moment) }) };
}
