import { dayName } from "../../../models/physics/calendar.js";
import type { Design } from "../../aircraft/figures.js";
import { splitQuantity } from "../../algebra/quantity.js";
import { gridSize, placesOf, type Axis } from "../../design/trade/axis.js";
import { isWorld, type Sweep, type SweepPoint } from "../../design/trade/sweep.js";
import { evenlySpaced, interpolate } from "../../fitting/interpolation.js";
import { violatedIn } from "../../flight/verdict.js";
import { signedLongitude } from "../../study/sample-choice.js";
import { latitudeName, longitudeName, readDay } from "../../study/site.js";
import { chart, heading, text, warnings, type Block } from "../blocks.js";
import { INFEASIBLE, UNSOLVED, type Axis as ChartAxis, type Point, type Series } from "../charts/chart.js";
import type { Display } from "../display.js";
import { MONTH_TICKS } from "./calendar.js";
import { axisName, pointTable, quantitiesOf, sweepSummary, valueName, type Quantity } from "./sweep.js";

/** With no more values than this, a second axis is drawn as separate lines. */
const MOST_LINES = 5;
const MOST_SLICES = 12;
const ROUND_TICKS = new Map<string, ChartAxis["ticks"]>([
  ["mission.date", MONTH_TICKS],
  ["mission.latitude", evenlySpaced(-90, 90, 13).map((latitude) => [latitude, latitudeName(latitude)])],
  [
    "mission.longitude",
    evenlySpaced(-180, 540, 13).map((east) => [east, longitudeName(signedLongitude(east))]),
  ],
]);
const WITHIN = "none violated";
const MONTHS = ["no month", "1 to 3 months", "4 to 6 months", "7 to 9 months", "10 or 11 months", "all year"];

/** All that a page says of a sweep. */
export function sweepBlocks(sweep: Sweep, display: Display): Block[] {
  return [
    ...sweepSummary(sweep, display),
    ...sweepCharts(sweep, display),
    ...pointTable(sweep, display),
    ...warnings(sweep.warnings.map((warning) => display.message(warning))),
  ];
}

/** The two longest axes are drawn, once for each combination of the others. */
function sweepCharts(sweep: Sweep, display: Display): Block[] {
  const { axes } = sweep;
  const byLength = Array.from(axes.keys()).sort(
    (first, second) => axes[second].values.length - axes[first].values.length || first - second,
  );
  const globe = ["mission.longitude", "mission.latitude"].map((path) =>
    axes.findIndex((axis) => axis.path === path),
  );
  const isGlobe = isWorld(sweep) && globe.every((at) => axes[at].values.length > 1 && isRising(axes[at]));
  const drawn = isGlobe
    ? globe
    : byLength.slice(0, 2).filter((axis, at) => at === 0 || axes[axis].values.length > 1);
  // A date reads best along the bottom.
  if (
    drawn.length === 2 &&
    axes[drawn[1]].path === "mission.date" &&
    axes[drawn[1]].values.length > MOST_LINES
  )
    drawn.reverse();
  const slices = new Map<string, SweepPoint[]>();
  for (const point of sweep.points) {
    const places = placesOf(axes, point.index);
    const name = axes
      .flatMap((axis, at) =>
        drawn.includes(at)
          ? []
          : `${axis.path} = ${valueName(axis, axis.values[places[at]])} ${axis.unit}`.trim(),
      )
      .join(", ");
    if (!slices.has(name)) slices.set(name, []);
    (slices.get(name) ?? [])[
      places[drawn[0]] + (drawn.length > 1 ? places[drawn[1]] * axes[drawn[0]].values.length : 0)
    ] = point;
  }
  const [x, y] = drawn.map((at) => axes[at]) as [Axis, Axis?];
  const blocks = [...slices].slice(0, MOST_SLICES).flatMap(([name, sparse], slice) => {
    const cells = Array.from({ length: gridSize(y ? [x, y] : [x]) }, (_, cell) => sparse.at(cell));
    return [
      ...(name ? [heading(name)] : []),
      ...(y && (isGlobe || y.values.length > MOST_LINES)
        ? maps(x, y, cells, quantitiesOf(sweep), display, slice, isGlobe)
        : lines(x, y, cells, sweep, display, slice)),
    ];
  });
  return slices.size > MOST_SLICES
    ? [
        text(
          `Only the first ${MOST_SLICES} of ${slices.size} slices are drawn. Write CSV or JSON for them all.`,
        ),
        ...blocks,
      ]
    : blocks;
}

type Cells = readonly (SweepPoint | undefined)[];

function shown(design: Design | undefined, [key, , unit]: Quantity, display: Display): number {
  return display.number(design?.[key] ?? NaN, unit);
}

function isRising({ values }: Axis): boolean {
  return values.every((value, at) => at === 0 || Number(value) > Number(values[at - 1]));
}

function cellAxis(axis: Axis, count: number): ChartAxis {
  const numbers = axis.values.map(Number);
  const round =
    ROUND_TICKS.get(axis.path)?.filter(
      ([value]) => value >= numbers[0] && value <= numbers[numbers.length - 1],
    ) ?? [];
  if (round.length > 3 && isRising(axis)) {
    return {
      label: axisName(axis),
      ticks: round.map(([value, name]) => [interpolate(numbers, [...numbers.keys()], value), name]),
    };
  }
  const stride = Math.ceil(axis.values.length / count);
  return {
    label: axisName(axis),
    ticks: axis.values.flatMap((value, at) =>
      at % stride === 0 ? [[at, valueName(axis, value)] as const] : [],
    ),
  };
}

function maps(
  x: Axis,
  y: Axis,
  cells: Cells,
  quantities: readonly Quantity[],
  display: Display,
  slice: number,
  isGlobe: boolean,
): Block[] {
  const globe = isGlobe ? { longitudes: x.values.map(Number), latitudes: y.values.map(Number) } : undefined;
  const frame = {
    type: "grid",
    x: cellAxis(x, 6),
    y: cellAxis(y, 9),
    columns: x.values.length,
    globe,
  } as const;
  const classes = cells.map((cell) =>
    cell?.design ? undefined : cell?.status === "infeasible" ? INFEASIBLE : UNSOLVED,
  );
  const order = [
    ...new Set(
      (["limit", "nextLimit"] as const).flatMap((key) =>
        cells.flatMap((cell) => (cell?.design ? (cell[key] ?? "nothing") : [])),
      ),
    ),
  ];
  const months = cells.map((cell) =>
    cell?.months === undefined ? UNSOLVED : MONTHS[cell.months === 12 ? 5 : Math.ceil(cell.months / 3)],
  );
  const violated = cells.map((cell) => violatedIn(cell?.warnings ?? []).at(0));
  return [
    ...(violated.some(Boolean)
      ? [
          chart({
            ...frame,
            id: `violated-${slice}`,
            title: "Where it closes, and a constraint that it violates there",
            order: [...new Set([WITHIN, ...violated.filter((name) => name !== undefined)])],
            classes: classes.map((name, cell) => name ?? violated[cell] ?? WITHIN),
          }),
        ]
      : []),
    ...(months.some((name) => name !== UNSOLVED)
      ? [
          chart({
            ...frame,
            id: `months-${slice}`,
            title: "Months of the year in which it can fly",
            ramp: MONTHS,
            classes: months,
          }),
        ]
      : []),
    ...quantities.map((quantity) => {
      const contours = {
        values: cells.map((cell) => shown(cell?.design, quantity, display)),
        unit: display.symbol(quantity[2]),
        // These fall to nothing at the edge of feasibility, where the others soar.
        even: /^payload|^minimumCharge/.test(quantity[0]),
      };
      return chart({ ...frame, id: `${quantity[0]}-${slice}`, title: quantity[1], contours, classes });
    }),
    ...(
      [
        ["limit", "What limits the design most"],
        ["nextLimit", "What limits it next"],
      ] as const
    )
      .filter(([key]) => key === "limit" || cells.some((cell) => cell?.[key]))
      .map(([key, title]) =>
        chart({
          ...frame,
          id: `${key}-${slice}`,
          title,
          order,
          classes: classes.map((name, cell) => name ?? cells[cell]?.[key] ?? "nothing"),
        }),
      ),
  ];
}

function lines(
  x: Axis,
  y: Axis | undefined,
  cells: Cells,
  sweep: Sweep,
  display: Display,
  slice: number,
): Block[] {
  const numeric = x.values.every((value) => typeof value === "number");
  const positions = x.values.map((value, at) => (numeric ? Number(value) : at));
  const order = Array.from(positions.keys()).sort((first, second) => positions[first] - positions[second]);
  const domain: Point = [positions[order[0]], positions[order[order.length - 1]]];
  const dates =
    x.path === "mission.date"
      ? evenlySpaced(...domain, 5).map((day) => [day, dayName(day)] as const)
      : undefined;
  const axis: ChartAxis = numeric
    ? { label: axisName(x), domain, ticks: dates }
    : { ...cellAxis(x, 5), domain: [domain[0] - 0.5, domain[1] + 0.5] };
  const rows = (y?.values ?? [""]).map((_, row) =>
    order.map((column) => ({ position: positions[column], cell: cells[row * positions.length + column] })),
  );
  // An edge that was located lies between two points, and is in the axis' own unit.
  const edges = sweep.edges.map(({ setting }) =>
    x.path === "mission.date" ? readDay(setting) : splitQuantity(setting).number,
  );
  const spans = order.flatMap((_, at): Point[] => {
    const halfway = (other: number): number => {
      const [here, there] = [at, Math.max(0, Math.min(order.length - 1, other))].map(
        (place) => rows[0][place].position,
      );
      return edges.find((edge) => edge !== here && (edge - here) * (there - edge) >= 0) ?? (here + there) / 2;
    };
    return rows.every((row) => row[at].cell?.status === "infeasible")
      ? [[halfway(at - 1), halfway(at + 1)]]
      : [];
  });
  const limits = [...new Set(cells.flatMap((cell) => (cell?.design ? (cell.limit ?? "nothing") : [])))];

  return quantitiesOf(sweep).map((quantity) => {
    const pointsOf = (row: (typeof rows)[number]): Point[] =>
      row.map(({ position, cell }) => [position, shown(cell?.design, quantity, display)]);
    const series: Series[] = y
      ? rows.flatMap((row, colour) => [
          {
            name: `${y.path} ${valueName(y, y.values[colour])} ${y.unit}`.trim(),
            points: pointsOf(row),
            style: "line",
            colour,
          },
          { name: "", points: pointsOf(row), style: "dots", colour },
        ])
      : [
          { name: "", points: numeric ? pointsOf(rows[0]) : [], style: "dotted", colour: 7 },
          ...limits.map((limit, colour): Series => ({
            name: `Limited by ${limit}`,
            points: pointsOf(rows[0].filter(({ cell }) => (cell?.limit ?? "nothing") === limit)),
            style: "dots",
            colour,
          })),
        ];
    const values = series.flatMap(({ points }) => points.map((point) => point[1])).filter(Number.isFinite);
    const log =
      values.reduce((most, value) => Math.max(most, value), 0) >
      8 * values.reduce((least, value) => Math.min(least, value), Infinity);
    return chart({
      type: "lines",
      id: `${quantity[0]}-${slice}`,
      title: quantity[1],
      x: axis,
      y: { label: display.label(quantity[1], quantity[2]), log },
      series,
      shaded: { name: "Infeasible", spans },
    });
  });
}
