import { expect } from "vitest";
import { DesignAnalysis } from "../../src/design/analysis.js";
import { risk } from "../../src/design/risk/risk.js";
import { drawPlan } from "../../src/report/charts/plan-view.js";
import { Display } from "../../src/report/display.js";
import { envelopeBlocks } from "../../src/report/sections/envelope.js";
import { threeViewBlocks } from "../../src/report/sections/three-view.js";
import { readStudy } from "../../src/study/study.js";
import { example, expectRelative } from "../support/check.js";
import { LONG, test } from "../support/suite.js";

const analysisOf = (name) => new DesignAnalysis({ study: readStudy(example(name)) });
const chartIn = (blocks, id) => blocks.find(({ chart }) => chart?.id === id).chart;

test.each(["starter", "day-flyer", "multi-day"])(
  "the V-n diagram of %s has both sides, and no load beyond the root's strength",
  LONG,
  (name) => {
    const { series } = chartIn(envelopeBlocks(analysisOf(name), new Display()), "v-n");
    const loadsOf = (some) =>
      some.flatMap(({ points }) => points.map((point) => point[1])).filter(Number.isFinite);
    const named = (pattern) => loadsOf(series.filter((one) => pattern.test(one.name)));
    const envelope = named(/Manoeuvre/);
    expect([Math.min(...envelope) < -0.5, Math.max(...envelope) > 1, Math.max(...envelope) <= 2.5]).toEqual([
      true,
      true,
      true,
    ]);
    const [up, level, down] = named(/Gust on station/);
    expect([up > 1, level, up + down]).toEqual([true, 1, expect.closeTo(2, 9)]);
    expect(Math.max(...loadsOf(series).map(Math.abs))).toBeLessThanOrEqual(1.0001 * named(/Strength/)[0]);
  },
);

test("the three views share a scale", LONG, () => {
  const chart = chartIn(threeViewBlocks(analysisOf("starter"), new Display()), "plan");
  const rules = Array.from(
    drawPlan(chart).matchAll(/d="M([\d.]+) [\d.]+v8m0 -4H([\d.]+)/g),
    ([, left, right]) => right - left,
  );
  const scales = chart.views.map(({ shapes }, view) => {
    const across = shapes.flatMap(({ points }) => points.map((point) => point[0]));
    return rules[view] / (Math.max(...across) - Math.min(...across));
  });
  expect(scales).toHaveLength(3);
  for (const scale of scales) expectRelative(scale, scales[0], 5e-3);
});

test("a risk's histogram holds every sample that has an aircraft, and its causes every failure", LONG, () => {
  const { histogram, failures, probability, infeasible, mass } = risk(example("starter"), { samples: 100 });
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  expect(sum(histogram.counts) + histogram.heavier).toBe(Math.round(100 * (1 - infeasible)));
  expect(sum(failures.map(({ share }) => share))).toBeCloseTo(1 - probability, 9);
  const below = sum(histogram.counts.filter((_, at) => histogram.edges[at + 1] <= mass.p50));
  expect([
    below <= 51,
    sum(histogram.counts.filter((_, at) => histogram.edges[at] <= mass.p50)) >= 50,
  ]).toEqual([true, true]);
  const uncertainty = { "*": 0, "battery.specificEnergy": "15 %" };
  expect(risk({ ...example("starter"), uncertainty }, { samples: 30 }).failures[0].cause).toBe(
    "battery: lasting the night",
  );
});
