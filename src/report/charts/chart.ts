export type Point = readonly [number, number];

export interface Axis {
  /** With its unit. */
  readonly label: string;
  readonly domain?: Point;
  readonly log?: boolean;
  readonly ticks?: readonly (readonly [number, string])[];
}

export interface Series {
  /** With no name it is left out of the legend. */
  readonly name: string;
  /** A NaN breaks a line. Those of a "band" go round its outline. */
  readonly points: readonly Point[];
  readonly style: "line" | "dashed" | "dotted" | "dots" | "area" | "band" | "point";
  /** A place in the palette. */
  readonly colour: number;
}

interface Titled {
  /** Names its file. */
  readonly id: string;
  readonly title: string;
}

export interface LineChart extends Titled {
  readonly type: "lines";
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  /** Ranges of x to shade: in grey, or in green where that `isGood`. */
  readonly shaded?: { readonly name: string; readonly isGood?: boolean; readonly spans: readonly Point[] };
}

export interface BarChart extends Titled {
  readonly type: "bars";
  readonly axis: string;
  readonly bars: readonly { readonly label: string; readonly value: number; readonly text: string }[];
}

/** Values on a grid, row by row from the bottom. The axes' ticks are in cells, counted from 0. */
export interface GridChart extends Titled {
  readonly type: "grid";
  readonly x: Axis;
  readonly y: Axis;
  readonly columns: number;
  /** Drawn as filled contours, under any cell that has a class. With `even`, their levels are evenly spaced. */
  readonly contours?: { readonly values: readonly number[]; readonly unit: string; readonly even?: boolean };
  readonly classes: readonly (string | undefined)[];
  /** Classes in the order of their colours, where several charts share them. */
  readonly order?: readonly string[];
  /** Classes that rise, from the first, which is none at all. */
  readonly ramp?: readonly string[];
  /** For a map of the world: the longitude of each column and the latitude of each row, both rising. */
  readonly globe?: { readonly longitudes: readonly number[]; readonly latitudes: readonly number[] };
}

/** Views of an aircraft, one beneath another. They share one scale. */
export interface PlanView extends Titled {
  readonly type: "plan";
  readonly views: readonly {
    /** Ready to show, above a line as wide as the view. */
    readonly label: string;
    /** In metres, to the right and up, from back to front. */
    readonly shapes: readonly { readonly points: readonly Point[]; readonly fill: Fill }[];
    readonly marks: readonly { readonly at: Point; readonly kind: "gravity" | "neutral" }[];
  }[];
}

export type Fill = "skin" | "cells" | "control" | "pack" | "disc";

export type Chart = LineChart | BarChart | GridChart | PlanView;

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
export const PALETTE = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#e69f00",
  "#cc79a7",
  "#56b4e9",
  "#f0e442",
  "#222222",
];
export const INK = 7;
export const INFEASIBLE = "infeasible";
export const UNSOLVED = "not solved";
