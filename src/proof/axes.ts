import type { Band } from "../environment/band.js";
import type { Dial } from "../environment/plan.js";
import type { Cut } from "./cuts.js";
import { spotAt, Stretch, weighted, type Spot } from "./stretch.js";

/** One case's altitude, or one of its dials. In a list of axes, `leansOn` counts from the start of the list. */
export type Axis = Dial;

/** In metres. */
const ALTITUDE_STEP = 320;

export function altitudeAxis(bands: readonly Band[], paths: readonly string[]): Axis {
  const range = [bands[0].range[0], bands[bands.length - 1].range[1]] as const;
  return { paths, range, step: ALTITUDE_STEP, leansOn: [], bands: () => bands };
}

/**
 * What a search runs over. Where the curves of one axis depend on others, a box takes them at the ends of those others
 * that flatter a design most. Its bounds then stay true, and tighten as it is split.
 */
export class Axes {
  readonly root: readonly Stretch[];

  constructor(readonly all: readonly Axis[]) {
    const ranges = all.map(({ range: [low, high] }) => ({ low, high }));
    this.root = all.map((_, at) => this.stretch(at, ranges));
  }

  /** The same axes, with one that leans on no other held at a position. */
  holding(at: number, position: number): Axes {
    const range = [position, position] as const;
    const bands = [{ ...this.root[at].spot(position).band, range }];
    return new Axes(this.all.with(at, { ...this.all[at], range, bands: () => bands }));
  }

  /** The true spots at some positions. Those that are `known` for axes that lean on none are kept. */
  spots(wanted: readonly number[], known: readonly Spot[] = []): Spot[] {
    const positions = this.all.map(({ range }, at) => Math.max(range[0], Math.min(range[1], wanted[at])));
    return this.all.map(({ leansOn }, at) => {
      const position = positions[at];
      if (leansOn.length > 0) return this.spot(at, position, positions);
      return known.at(at)?.position === position ? known[at] : this.root[at].spot(position);
    });
  }

  /** The true spots for some that a box flatters. */
  settle(spots: readonly Spot[]): Spot[] {
    return this.spots(positionsOf(spots), spots);
  }

  /** A box with one of its stretches replaced by a part of it. */
  narrow(box: readonly Stretch[], at: number, part: Stretch): Stretch[] {
    const narrowed = box.with(at, part);
    return narrowed.map((stretch, other) => {
      const axis = this.all[other];
      const moved = axis.leansOn.some(([on, end]) => on === at && part[end] !== box[at][end]);
      return moved ? this.stretch(other, narrowed) : stretch;
    });
  }

  /** How much the width of one axis of a box flatters a weighted sum of the others' logarithms, at some true spots. */
  flattery(box: readonly Stretch[], at: number, spots: readonly Spot[], cuts: readonly Cut[]): number {
    let most = 0;
    this.all.forEach(({ leansOn }, other) => {
      const end = leansOn.find(([on]) => on === at)?.[1];
      if (!end) return;
      const flattered = this.spot(other, spots[other].position, positionsOf(spots).with(at, box[at][end]));
      for (const { weights } of cuts)
        most = Math.max(most, weighted(weights[other], spots[other]) - weighted(weights[other], flattered));
    });
    return most;
  }

  private spot(at: number, position: number, positions: readonly number[]): Spot {
    const axis = this.all[at];
    const bands = axis.bands(axis.leansOn.map(([on]) => positions[on]));
    const band = bands.find(({ range }) => position <= range[1]) ?? bands[bands.length - 1];
    return spotAt(band, axis.paths, position);
  }

  private stretch(at: number, box: readonly Pick<Stretch, "low" | "high">[]): Stretch {
    const axis = this.all[at];
    const { low, high } = box[at];
    const bands = axis.bands(axis.leansOn.map(([on, end]) => box[on][end]));
    if (axis.leansOn.length === 0) return Stretch.over(bands, axis.paths);
    const inside = bands
      .filter(({ range }) =>
        low < high ? range[0] < high && range[1] > low : range[0] <= low && range[1] >= low,
      )
      .map((band): Band => ({
        ...band,
        range: [Math.max(low, band.range[0]), Math.min(high, band.range[1])],
      }));
    return Stretch.over(inside, axis.paths);
  }
}

export function positionsOf(spots: readonly Spot[]): number[] {
  return spots.map(({ position }) => position);
}
