import { internal } from "../../src/algebra/component.js";
import type { Amendment } from "../mission-kind.js";

/** How many monomials bound the room for cells. */
const ROOM_BOUNDS = 5;

export const cellSize: Amendment = {
  name: "solarCells",
  parameters: {
    cellSize: {
      default: "125 mm",
      about: "Length of one cell along the chord. Left out, cells are not counted",
    },
    cellAspect: { default: 1, about: "Its width along the span, over that length" },
    chordShare: {
      default: 0.9,
      about: "Share of the chord ahead of any aileron that rows of cells may take",
      range: "fraction",
    },
  },
  definitions: { count: { formula: "area / (cellAspect * cellSize^2)", about: "Number of cells" } },
};

/** All that is asked of the wing when the cells are counted but not laid. */
export const cellAtTip: Amendment = {
  name: "solarCells",
  limits: {
    "a cell within the tip's chord":
      "cellSize <= chordShare * wing.chord * 2 * wing.taper / (1 + wing.taper)",
  },
};

/** The room for whole cells is a staircase in the span and the chord. Sizing branches on it, and sets these inputs for each node. */
export const cellRows: Amendment = {
  name: "solarCells",
  inputs: internal({
    leastRows: { unit: "", about: "Least length of the root's chord, in rows", shared: true },
    countLimit: { unit: "", about: "Most cells, and one over the fewest", count: 2, shared: true },
    leastColumns: {
      unit: "",
      about: "Factor of each bound on the half span",
      count: ROOM_BOUNDS,
      shared: true,
    },
    countPower: { unit: "", about: "Power of the count in it", count: ROOM_BOUNDS, shared: true },
    rowsPower: { unit: "", about: "Power of the rows in it", count: ROOM_BOUNDS, shared: true },
  }),
  definitions: {
    rows: {
      formula: "chordShare * 2 * wing.chord / (1 + wing.taper) / cellSize",
      about: "Usable chord at the root, in lengths of a cell",
    },
    columns: { formula: "wing.span / 2 / (cellAspect * cellSize)", about: "Half span, in widths of a cell" },
  },
  alternatives: {
    laid: {
      "room for whole rows in the chord": "rows >= leastRows",
      "room for whole rows along the span": {
        equation: "columns * rows^rowsPower[i] >= leastColumns[i] * count^countPower[i]",
        each: [0, ROOM_BOUNDS - 1],
      },
      "a whole number of cells": { equation: "count^(1 - 2 * i) <= countLimit[i]", each: [0, 1] },
    },
  },
};
