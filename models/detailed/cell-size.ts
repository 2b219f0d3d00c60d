import type { Amendment } from "../mission-kind.js";

export const cellSize: Amendment = {
  name: "solarCells",
  parameters: {
    cellSize: {
      default: "125 mm",
      about: "Length of one cell along the chord. Left out, cells are not counted",
    },
    cellAspect: { default: 1, about: "Its width along the span, over that length" },
    chordShare: { default: 0.9, about: "Share of the chord that rows of cells may take", range: "fraction" },
  },
  definitions: { count: { formula: "area / (cellAspect * cellSize^2)", about: "Number of cells" } },
  limits: {
    "a cell within the tip's chord":
      "cellSize <= chordShare * wing.chord * 2 * wing.taper / (1 + wing.taper)",
  },
};
