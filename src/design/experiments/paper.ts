import type { Problem } from "../../problem/compile.js";
import type { MethodChoice } from "../../solver/solution.js";

export interface Example {
  readonly title: string;
  readonly problem: Problem;
  readonly optimum: number;
  /** The range of each variable's random starts. The paper states it for Example 1 only. */
  readonly ranges: Readonly<Record<string, readonly [number, number]>>;
}

/** A column of one of the paper's tables. A figure that it does not give is left out. */
export interface Published {
  /** The share of runs that succeeded. */
  readonly success: number;
  readonly gpSolves?: number;
  readonly objective?: number;
  readonly objectiveError?: number;
  readonly constraintError?: number;
  readonly seconds?: number;
}

export interface Setup {
  readonly method: MethodChoice;
  readonly alpha?: number;
  readonly weight?: number;
  readonly published?: Published;
}

export interface Experiment {
  readonly tables: string;
  readonly example: Example;
  /** Left out for random starts. */
  readonly start?: Readonly<Record<string, number>>;
  readonly tolerance: number;
  readonly setups: readonly Setup[];
}

export const EXAMPLES: readonly Example[] = [
  {
    title: "Example 1",
    problem: { minimize: "x1", constraints: ["x1 = x2 + 1", "x2 >= 4"] },
    optimum: 5,
    ranges: { x1: [1, 11], x2: [1, 11] },
  },
  {
    title: "Example 2",
    problem: {
      minimize: "t",
      constraints: ["x1^2 + x2^2 + 5 <= t + 4*x1 + 2*x2", "x1^2/4 + x2^2 <= 1", "2*x2 = x1 + 1"],
    },
    optimum: 9 - (23 * Math.sqrt(7)) / 8,
    ranges: { t: [1, 11], x1: [1, 11], x2: [1, 11] },
  },
  {
    title: "Example 3",
    problem: {
      maximize: "x4",
      constants: { k1: 0.09755988, k3: 0.0391908 },
      constraints: [
        "x1 + k1*x1*x5 = 1",
        "x2 + 0.99*k1*x2*x6 = x1",
        "x1 + x3 + k3*x3*x5 = 1",
        "x4 + x2 + 0.9*k3*x4*x6 = x3 + x1",
        "x5^0.5 + x6^0.5 <= 4",
        ...["x1", "x2", "x3", "x4"].map((name) => `${name} <= 1`),
        ...["x5", "x6"].flatMap((name) => [`${name} >= 1e-5`, `${name} <= 16`]),
      ],
    },
    optimum: 0.3888114343,
    ranges: { x1: [0, 1], x2: [0, 1], x3: [0, 1], x4: [0, 1], x5: [0, 16], x6: [0, 16] },
  },
  {
    title: "Example 4 (a reconstruction)",
    problem: {
      minimize: "x2",
      constraints: ["x1^2*(1 + x1) + 100 = x2*(1 + x1)", "x1 >= 0.001", "x1 <= 100"],
    },
    optimum: 33.99385689261871,
    ranges: { x1: [1, 11], x2: [1, 11] },
  },
];

type Figures = [
  success: number,
  gpSolves?: number,
  objective?: number,
  objectiveError?: number,
  constraintError?: number,
  seconds?: number,
];

function column(
  method: MethodChoice,
  alpha: number | undefined,
  ...[success, gpSolves, objective, objectiveError, constraintError, seconds]: Figures
): Setup {
  return {
    method,
    alpha,
    ...(method === "xu" && { weight: alpha === 2 ? 10 : 1 }),
    published: { success, gpSolves, objective, objectiveError, constraintError, seconds },
  };
}

const _ = undefined;
const [one, two, three, four] = EXAMPLES;

/** Tables 1 to 15, with the errata of docs/solver.md corrected. Figures for random starts are means. */
export const EXPERIMENTS: readonly Experiment[] = [
  {
    tables: "Table 1",
    example: one,
    start: { x1: 1, x2: 1 },
    tolerance: 1e-7,
    setups: [
      column("A", _, 1, 8, 5, 6.2e-10, _, 0.235),
      column("B", 0.999, 1, 4, 4.995, 0.005, _, 0.162),
      column("B", 0.99, 1, 4, 4.95, 0.05, _, 0.158),
      column("C", _, 1, 3, 5, 8.88e-16, _, 0.112),
      column("D", 0.9, 1, 12, 5, 8.88e-16, _, 0.313),
      column("D", 0.5, 1, 5, 5, 8.88e-16, _, 0.152),
      column("xu", 1.1, 1, 3, 5, 1.171e-9, _, 0.145),
    ],
  },
  {
    tables: "Table 2",
    example: one,
    start: { x1: 5, x2: 10 },
    tolerance: 1e-7,
    setups: [
      column("A", _, 0),
      column("B", 0.999, 1, 8, 4.995, 0.005, _, 0.295),
      column("B", 0.99, 1, 4, 4.95, 0.05, _, 0.161),
      column("C", _, 1, 3, 5, 8.88e-16, _, 0.0853),
      column("D", 0.9, 1, 11, 5, 8.88e-16, _, 0.308),
      column("D", 0.5, 1, 4, 5, 8.88e-16, _, 0.111),
      column("xu", 1.1, 1, 3, 5, 1.17e-9, _, 0.139),
    ],
  },
  {
    tables: "Tables 3 to 5",
    example: one,
    tolerance: 1e-7,
    setups: [
      column("A", _, 0.35, 8.5, 5.056, 0.0561, 1.15e-8, 0.21),
      column("B", 0.9, 1, 2, 4.5, 0.5, 0.5),
      column("B", 0.99, 1, 3, 4.95, 0.05, 0.05),
      column("B", 0.999, 1, 5.6, 4.995, 0.005, 0.005),
      column("C", _, 1, 2.9, 5, 8.88e-16, 2.22e-16, 0.049),
      column("D", 0.5, 1, 3.5, 5, 8.88e-16, 8.88e-16),
      column("D", 0.7, 1, 4.7, 5, 8.88e-16, 8.88e-16),
      column("D", 0.9, 1, 8.1, 5, 8.88e-16, 8.88e-16),
      column("xu", 1.1, 1, 2.98, 4.999, 1.31e-7, 5.84e-8),
      column("xu", 2, 1, 2.98, 5, 2.27e-5, 7.53e-7),
    ],
  },
  {
    tables: "Table 6",
    example: two,
    start: { x1: 2, x2: 1 },
    tolerance: 1e-7,
    setups: [
      column("A", _, 0),
      column("B", 0.999, 0),
      column("B", 0.99, 0),
      column("C", _, 1, 4, 1.393, 7.42e-11, _, 0.168),
      column("D", 0.9, 0),
      column("D", 0.5, 0),
      column("xu", 1.1, 1, 3, 1.393, 7.036e-10, _, 0.214),
    ],
  },
  {
    tables: "Table 7",
    example: two,
    start: { x1: 0.5, x2: 1 },
    tolerance: 1e-7,
    setups: [
      column("A", _, 1, 5, 2.311, 0.918, _, 0.222),
      column("B", 0.999, 1, 8, 1.391, 0.0029, _, 0.274),
      column("B", 0.99, 1, 5, 1.364, 0.029, _, 0.35),
      column("C", _, 1, 5, 1.393, 3.75e-11, _, 0.184),
      column("D", 0.9, 0),
      column("D", 0.5, 1, 4, 1.393, 2.11e-9, _, 0.166),
      column("xu", 1.1, 1, 5, 1.393, 8.16e-10, _, 0.187),
    ],
  },
  {
    tables: "Tables 8 to 10",
    example: two,
    tolerance: 1e-4,
    setups: [
      column("A", _, 0.04, 5.8, 1.66, 0.27, 1.31e-9, 0.188),
      column("B", 0.9, 0.53, 5.7, 1.109, 0.284, 0.195),
      column("B", 0.99, 0.13, 5.8, 1.364, 0.029, 0.0184),
      column("B", 0.999, 0.12, 6.8, 1.391, 0.00291, 0.00182),
      column("C", _, 1, 6.4, 1.393, 2.88e-11, 1.87e-10, 0.16),
      column("D", 0.5, 0.13, 4.5, 1.395, 1.99e-9, 3.59e-10),
      column("D", 0.7, 0.03, 4.3, 1.393, 1.8e-9, 4.35e-10),
      column("D", 0.9, 0.01, 7, 1.393, 5.9e-9, 9.54e-10),
      column("xu", 1.1, 1, 6, 1.393, 3.664e-7, 4.47e-8),
      column("xu", 2, 1, 7, 1.393, 6.296e-8, 7.261e-9),
    ],
  },
  {
    tables: "Tables 11 to 13",
    example: three,
    tolerance: 1e-7,
    setups: [
      column("A", _, 0.03, 9.3, 0.388, 8.452e-4, 1.58e-9, 0.3),
      column("B", 0.9, 1, 38.7, 0.466, 0.0774, 0.164),
      column("B", 0.99, 0.94, 73.7, 0.396, 0.00804, 0.0175),
      column("B", 0.999, 0.74, 78.7, 0.39, 0.000805, 0.00177),
      column("C", _, 1, 7.7, 0.3888, 1.64e-9, 3.27e-10, 0.27),
      column("D", 0.5, 1, 24.9, 0.389, 7.38e-6, 2.7e-10),
      column("D", 0.7, 0.03, 28.2, 0.389, 3.77e-6, 2.76e-7),
      column("D", 0.9, 0.01, 23.4, 0.389, 3.27e-7, 5.03e-6),
      column("xu", 1.1, 1, 27.2, 0.389, 0.00426, 0.00445),
      column("xu", 2, 1, 5.48, 0.383, 1.36e-8, 4.78e-10),
    ],
  },
  {
    tables: "Tables 14 and 15",
    example: four,
    tolerance: 1e-7,
    setups: [
      column("A", _, 0),
      column("B", 0.9, 1, 5.02, 34, 8.71e-5, 2.11e-7),
      column("B", 0.99, 1, 5.02, 34, 8.72e-5, 1.63e-7),
      column("B", 0.999, 1, 5.08, 34, 8.71e-5, 1.15e-7),
      column("C", _, 0),
      column("D", 0.5, 0),
      column("D", 0.7, 0),
      column("D", 0.9, 0),
      column("xu", 1.1, 1, 39, 34, 8.71e-5, 5.13e-8),
      column("xu", 2, 1, 6.9, 34, 3.15e-4, 1.91e-6),
    ],
  },
];

/** Table 16, by Method C, with the weight in lbf. */
export const PUBLISHED_UAV: Readonly<Record<"gp" | "sp", Published>> = {
  gp: { success: 1, gpSolves: 5, objective: 92.84, seconds: 0.395 },
  sp: { success: 1, gpSolves: 226, objective: 102.3, seconds: 17.4 },
};
