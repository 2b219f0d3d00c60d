import type { Amendment } from "../mission-kind.js";

export const cellSize: Amendment = {
  name: "solarCells",
  parameters: {
    cellSize: {
      default: "125 mm",
      about: "Length of one cell along the chord. Left out, cells are not counted",
    },
    cellAspect: { default: 1, about: "Its width along the span, over that length" },
  },
  definitions: { count: { formula: "area / (cellAspect * cellSize^2)", about: "Number of cells" } },
  limits: {
    "a cell within the tip's chord": "cellSize <= coverage * wing.chord * 2 * wing.taper / (1 + wing.taper)",
  },
};
