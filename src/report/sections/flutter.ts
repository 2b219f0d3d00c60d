import { STRUCTURAL_DAMPING } from "../../aircraft/aeroelastic/analysis.js";
import type { Oscillation } from "../../aircraft/aeroelastic/v-g.js";
import type { WingStation } from "../../aircraft/layout/stiffness.js";
import type { FlutterCheck } from "../../design/flutter.js";
import { formatNumber, formatPercent } from "../../format.js";
import { chart, table, text, type Block, type Figure } from "../blocks.js";
import { INK, type Point, type Series } from "../charts/chart.js";
import { clipped } from "../charts/clip.js";
import type { Display } from "../display.js";

/** The branches of higher modes are charted only if they flutter. */
const CHARTED_BRANCHES = 5;
const DAMPING_RANGE: Point = [-0.6, 0.2];

/** The speeds, and the lowest mode of each kind. */
export function flutterFigures(check: FlutterCheck, display: Display): Block {
  const { diveSpeed, flutterSpeed, divergenceSpeed, modes, flutter } = check;
  const shown = (speed: number): string => display.quantity(speed, "m/s", 3);
  const onset = (label: string, speed: number | null, more: string[] = []): Figure =>
    speed === null
      ? { label, value: `above ${shown(flutter.searchSpeed)}`, note: "equivalent; the end of the search" }
      : {
          label,
          value: shown(speed),
          note: [
            "equivalent",
            ...(diveSpeed === null ? [] : [`${(speed / diveSpeed).toFixed(2)} times the dive speed`]),
            ...more,
          ].join("; "),
        };
  return {
    kind: "figures",
    items: [
      ...(diveSpeed === null ? [] : [{ label: "Dive speed", value: shown(diveSpeed), note: "equivalent" }]),
      onset("Flutter speed", flutterSpeed, [`at ${hertz(flutter.frequency ?? NaN)}`]),
      onset("Divergence speed", divergenceSpeed),
      ...modes
        .filter(({ name }) => name.startsWith("first"))
        .map(({ name, frequency }) => ({ label: capitalised(name), value: hertz(frequency) })),
    ],
  };
}

/** What a report has beyond the figures. */
export function flutterDetails(check: FlutterCheck, display: Display): Block[] {
  const { mode } = check.flutter;
  return [
    ...vgCharts(check, display),
    stiffnessChart(check.layout.wing.stations ?? [], display),
    text(
      `The half wing is a straight beam, clamped at its root, with its packs and motors, in the air on station. The damping is the V-g method's g, less that of the structure, which has ${formatPercent(STRUCTURAL_DAMPING)} of critical damping. A branch flutters where its damping rises through zero${mode === null ? "" : `, as that of the ${mode} mode does`}. Divergence is a static instability, and is only marked. A wing that is bent in flight, on an aircraft that is free to pitch, can go unstable sooner.`,
    ),
    table(
      ["Natural mode", "Frequency (Hz)"],
      "lr",
      check.modes.map(({ name, frequency }) => [capitalised(name), formatNumber(frequency, 3)]),
    ),
  ];
}

function vgCharts(
  { diveSpeed, flutterSpeed, divergenceSpeed, flutter }: FlutterCheck,
  display: Display,
): Block[] {
  const speedOf = (speed: number): number => display.number(speed, "m/s");
  const firstOnset = Math.min(flutterSpeed ?? Infinity, divergenceSpeed ?? Infinity);
  const domain: Point = [
    0,
    speedOf(Math.min(flutter.searchSpeed, 1.5 * Math.max(firstOnset, diveSpeed ?? 0))),
  ];
  const branches = flutter.branches.filter(({ name }, at) => at < CHARTED_BRANCHES || name === flutter.mode);
  const highest = Math.max(...branches.map(({ points }) => points.at(0)?.frequency ?? 0));
  const draw = (
    figure: Exclude<keyof Oscillation, "speed">,
    label: string,
    range: Point,
    atFlutter: number,
    guides: Series[] = [],
  ): Block => {
    const series: Series[] = [
      ...guides,
      ...branches.map(({ name, points }, colour): Series => ({
        name: capitalised(name),
        points: points.map((point) => [speedOf(point.speed), point[figure]]),
        style: "line",
        colour,
      })),
      {
        name: "Dive speed",
        points: range.map((end) => [speedOf(diveSpeed ?? NaN), end]),
        style: "dashed",
        colour: INK,
      },
      {
        name: "Divergence",
        points: range.map((end) => [speedOf(divergenceSpeed ?? NaN), end]),
        style: "dotted",
        colour: INK,
      },
      { name: "Flutter", points: [[speedOf(flutterSpeed ?? NaN), atFlutter]], style: "point", colour: INK },
    ];
    return chart({
      type: "lines",
      id: `v-g-${figure}`,
      title: `V-g diagram: ${figure}`,
      x: { label: display.label("Equivalent airspeed", "m/s"), domain },
      y: { label, domain: range },
      series: series.map((one) => ({ ...one, points: clipped(one.points, domain, range) })),
    });
  };
  return [
    draw("damping", "Damping g (unstable above 0)", DAMPING_RANGE, 0, [
      { name: "", points: domain.map((speed) => [speed, 0]), style: "dotted", colour: INK },
    ]),
    draw("frequency", "Frequency (Hz)", [0, 1.1 * highest], flutter.frequency ?? NaN),
  ];
}

function stiffnessChart(stations: readonly WingStation[], display: Display): Block {
  const distances = stations.map(({ y }) => display.number(y, "m"));
  const kinds = [
    ["Flapwise EI", "flapStiffness", "line"],
    ["Edgewise EI", "edgeStiffness", "dashed"],
    ["Torsional GJ", "torsionStiffness", "dotted"],
  ] as const;
  return chart({
    type: "lines",
    id: "stiffness",
    title: "Stiffness along the span",
    x: { label: display.label("Distance from the root", "m"), domain: [0, Math.max(...distances)] },
    y: { label: display.label("Stiffness", "N*m^2"), log: true },
    series: kinds.map(([name, stiffness, style], colour) => ({
      name,
      points: stations.map((station, at) => [distances[at], display.number(station[stiffness], "N*m^2")]),
      style,
      colour,
    })),
  });
}

function hertz(frequency: number): string {
  return `${formatNumber(frequency, 3)} Hz`;
}

function capitalised(name: string): string {
  return name[0].toUpperCase() + name.slice(1);
}
