import type { Cells } from "../../aircraft/layout/cells.js";
import { sectionAt, type Surface, type Vector } from "../../aircraft/layout/geometry.js";
import { wingShape, type Layout } from "../../aircraft/layout/layout.js";
import { solidsOf } from "../../aircraft/layout/solids.js";
import { DesignAnalysis } from "../../design/analysis.js";
import { formatNumber, formatPercent } from "../../format.js";
import { chart, text, type Block } from "../blocks.js";
import type { Fill, PlanView, Point } from "../charts/chart.js";
import { Display } from "../display.js";

type Shape = PlanView["views"][number]["shapes"][number];

/** Beyond so many, single cells are too small to see. */
const MOST_DRAWN = 300;
/** Of a cell's side. */
const JOINT = 0.06;

const ABOVE = ([x, y]: Vector): Point => [y, -x];
const FRONT = ([, y, z]: Vector): Point => [y, z];
const SIDE = ([x, , z]: Vector): Point => [x, z];

/** Andrew's monotone chain. */
function hull(points: readonly Point[]): Point[] {
  const chain = (sorted: readonly Point[]): Point[] => {
    const kept: Point[] = [];
    for (const point of sorted) {
      for (; kept.length > 1; kept.pop()) {
        const [a, b] = kept.slice(-2);
        if ((b[0] - a[0]) * (point[1] - a[1]) > (b[1] - a[1]) * (point[0] - a[0])) break;
      }
      kept.push(point);
    }
    return kept.slice(0, -1);
  };
  const rising = points.toSorted((first, second) => first[0] - second[0] || first[1] - second[1]);
  return [...chain(rising), ...chain(rising.toReversed())];
}

/** Part of a surface, between two shares of its chord and from a share of the way to each tip. */
function patches(
  surface: Surface,
  fill: Fill,
  project: (point: Vector) => Point,
  [front, back]: Point,
  from = 0,
  isFin = false,
): Shape[] {
  return (isFin ? [surface.span] : [-surface.span / 2, surface.span / 2]).map((tip) => ({
    fill,
    points: [
      [from, front],
      [1, front],
      [1, back],
      [from, back],
    ].map(([out, along]) => {
      const { chord, edge } = sectionAt(surface, out * tip, isFin);
      return project([edge[0] + along * chord, edge[1], edge[2]]);
    }),
  }));
}

/** Each cell, or else each row. They are drawn a little small, so that the joints show. */
function cellShapes({ length, width, count, rows }: Cells): Shape[] {
  const [along, across] = [length, width].map((side) => (side * (1 - JOINT)) / 2);
  return rows.flatMap(({ first, step, count: inRow }) => {
    const corner = (at: number, out: number, aft: number): Point =>
      ABOVE([
        first[0] + at * step[0] + aft * along,
        first[1] + at * step[1] + Math.sign(step[1]) * out * across,
        0,
      ]);
    const run = (from: number, to: number): Shape => ({
      fill: "cells",
      points: [corner(from, -1, -1), corner(to, 1, -1), corner(to, 1, 1), corner(from, -1, 1)],
    });
    return count > MOST_DRAWN ? [run(0, inRow - 1)] : Array.from({ length: inRow }, (_, at) => run(at, at));
  });
}

function cellSentence({ cells }: Layout): string {
  if (!cells) return "";
  const rows = cells.rows.filter(({ step }) => step[1] > 0).length;
  return ` The cells lie in ${rows === 1 ? "one row" : `${rows} rows`}, clear of the ailerons: ${formatNumber(cells.count, 7)} of the ${formatNumber(cells.room, 7)} that there is room for.`;
}

export function balanceFigures(layout: Layout, display: Display): Block {
  const { centreOfGravity, neutralPoint, staticMargin, meanChord, inertia, wing, horizontalTail } = layout;
  const length = (value: number): string => display.quantity(value, "m", 3);
  const angle = (radians: number): string => `${((radians * 180) / Math.PI).toFixed(1)}°`;
  const moment = (value: number): string => display.plain(value, "kg*m^2", 3);
  return {
    kind: "figures",
    items: [
      {
        label: "Centre of gravity",
        value: length(centreOfGravity[0]),
        note: "behind the root's leading edge",
      },
      {
        label: "Static margin",
        value: formatPercent(staticMargin, 2),
        note: `of a chord of ${length(meanChord)}; neutral point at ${length(neutralPoint)}`,
      },
      {
        label: "Inertia in roll",
        value: display.quantity(inertia.xx, "kg*m^2", 3),
        note: `${moment(inertia.yy)} in pitch, ${moment(inertia.zz)} in yaw`,
      },
      {
        label: "Wing incidence",
        value: angle(wing.incidence),
        note: `tail ${angle(horizontalTail.incidence)}, dihedral ${angle(wing.dihedral)}`,
      },
    ],
  };
}

export function threeViewBlocks(analysis: DesignAnalysis, display: Display): Block[] {
  const { design, layout } = analysis.quickResult;
  if (!design) return [];
  const { span, wingArea, solarArea } = design;
  const length = (value: number): string => display.quantity(value, "m", 3);
  const chord = wingArea / span;
  const wing = layout?.wing ?? {
    origin: [0, 0, 0],
    span,
    area: wingArea,
    rootChord: chord,
    tipChord: chord,
    dihedral: 0,
    control: { hinge: 1, from: 1 },
  };
  const covered = Math.min(1, solarArea / wingArea);
  const cells = layout?.cells
    ? cellShapes(layout.cells)
    : covered > 0
      ? patches(wing, "cells", ABOVE, [(1 - covered) / 2, (1 + covered) / 2])
      : [];
  const label = `From above: span ${display.quantity(span, "m")}, chord ${[...new Set([wing.rootChord, wing.tipChord].map(length))].join(" to ")}`;
  const draw = (title: string, ...views: PlanView["views"]): Block =>
    chart({ type: "plan", id: "plan", title, views });
  if (!layout)
    return [
      draw("The wing, to scale", {
        label,
        shapes: [...patches(wing, "skin", ABOVE, [0, 1]), ...cells],
        marks: [],
      }),
    ];

  const { horizontalTail, verticalTail, packs, propellers, centreOfGravity, neutralPoint } = layout;
  const { shape } = wingShape(analysis.study);
  const solids = solidsOf(layout, shape);
  // Each half of a surface is drawn by itself, since dihedral makes the whole hollow.
  const outlines = (project: (point: Vector) => Point, some = solids): Shape[] =>
    some.flatMap(({ part, rings }) =>
      (rings.length === 3 ? [rings.slice(0, 2), rings.slice(1)] : [rings]).map((piece) => ({
        points: hull(piece.flat().map(project)),
        fill: part === "propeller" ? "disc" : "skin",
      })),
    );
  const control = (surface: Surface, project: typeof ABOVE): Shape[] =>
    patches(
      surface,
      "control",
      project,
      [surface.control.hinge, 1],
      surface.control.from,
      surface === verticalTail,
    );
  const boxes = packs.map(({ centre: [x, y, z], size }): Shape => ({
    fill: "pack",
    points: [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
    ].map(([aft, right]) => ABOVE([x + (aft * size[0]) / 2, y + (right * size[1]) / 2, z])),
  }));
  const side = outlines(SIDE);
  const along = side.flatMap(({ points }) => points.map(([x]) => x));
  return [
    draw(
      "Three-view, to one scale",
      {
        label,
        shapes: [
          ...outlines(ABOVE),
          ...cells,
          ...control(wing, ABOVE),
          ...control(horizontalTail, ABOVE),
          ...boxes,
        ],
        marks: [],
      },
      {
        label: `From the front: propellers of ${length(propellers[0].diameter)}, tail span ${length(horizontalTail.span)}`,
        shapes: outlines(FRONT),
        marks: [],
      },
      {
        label: `From the side: length ${length(Math.max(...along) - Math.min(...along))}, fin ${length(verticalTail.span)} high`,
        shapes: [...side, ...control(verticalTail, SIDE)],
        marks: [
          { at: [neutralPoint, centreOfGravity[2]], kind: "neutral" },
          { at: SIDE(centreOfGravity), kind: "gravity" },
        ],
      },
    ),
  ];
}

export function layoutBlocks({ quickResult: { layout }, study }: DesignAnalysis, display: Display): Block[] {
  if (!layout) return [];
  const { doubt } = wingShape(study);
  return [
    balanceFigures(layout, display),
    text(
      `The airfoil is ${layout.wing.airfoil}.${cellSentence(layout)} The pod is placed for the static margin of a rigid aircraft, and the wing is drawn unbent. "solstice export" writes this layout for AVL, XFLR5, flow5 and CAD.${doubt ? ` ${doubt}` : ""}`,
    ),
  ];
}
