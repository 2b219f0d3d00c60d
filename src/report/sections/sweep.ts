import { dayName } from "../../../models/physics/calendar.js";
import type { CommonFigure, Design } from "../../aircraft/figures.js";
import { splitQuantity } from "../../algebra/quantity.js";
import { gridSize, placesOf, type Axis } from "../../design/trade/axis.js";
import type { Sweep, SweepPoint } from "../../design/trade/sweep.js";
import { evenlySpaced, interpolate } from "../../fitting/interpolation.js";
import { formatCount, formatList, formatNumber } from "../../format.js";
import { latitudeName, readDay } from "../../study/site.js";
import type { Value } from "../../study/types.js";
import { chart, heading, table, text, type Block } from "../blocks.js";
import { INFEASIBLE, UNSOLVED, type Axis as ChartAxis, type Point, type Series } from "../charts/chart.js";
import { lengthUnit } from "../design-units.js";
import type { Display } from "../display.js";
import { windSentence } from "./answer.js";
import { MONTH_TICKS } from "./calendar.js";
import { heldFixedSentence } from "./held-fixed.js";

type Quantity = readonly [key: CommonFigure, name: string, unit: string];

/** What is worth drawing. One airframe has one span, and a payload that is maximised is the point of the study. */
function quantitiesOf({ config: { maximize }, aircraft, axes, points }: Sweep): Quantity[] {
  const mass: Quantity = ["mass", "Mass", "kg"];
  const altitude: Quantity = [
    "altitude",
    "Altitude",
    lengthUnit(points.reduce((most, { design }) => Math.max(most, design?.altitude ?? 0), 0)),
  ];
  const payload: Quantity[] =
    !maximize || (aircraft && axes.some(({ path }) => path === maximize))
      ? []
      : [
          maximize === "payload.mass"
            ? ["payloadMass", "Most payload", "kg"]
            : ["payloadPower", "Most payload power", "W"],
        ];
  if (!aircraft) return [...payload, mass, ["span", "Span", "m"], altitude];
  return [payload.at(0) ?? ["minimumCharge", "Lowest charge", "%"], ["power", "Power", "W"], altitude];
}

/** With no more values than this, a second axis is drawn as separate lines. */
const MOST_LINES = 5;
const MOST_SLICES = 12;
const MOST_ROWS = 100;
const ROUND_TICKS = new Map<string, ChartAxis["ticks"]>([
  ["mission.date", MONTH_TICKS],
  ["mission.latitude", evenlySpaced(-90, 90, 13).map((latitude) => [latitude, latitudeName(latitude)])],
]);

function valueName({ path }: Axis, value: Value): string {
  if (typeof value === "string") return value;
  return path === "mission.date"
    ? dayName(value)
    : path === "mission.latitude"
      ? latitudeName(Number(value.toFixed(1)))
      : formatNumber(value);
}

function axisName({ path, unit }: Axis): string {
  return path === "mission.date"
    ? "Date"
    : path === "mission.latitude"
      ? "Latitude (°)"
      : unit === ""
        ? path
        : `${path} (${unit})`;
}

export function sweepSummary(sweep: Sweep, display: Display): Block[] {
  const { points, edges, axes, aircraft } = sweep;
  const counts = new Map<string, number>();
  for (const { status } of points) counts.set(status, (counts.get(status) ?? 0) + 1);
  const origin = points.find(({ wind }) => wind)?.wind?.origin;
  const held =
    aircraft &&
    `Every point is one aircraft as built, of ${display.quantity(aircraft.variables["aircraft.mass"], "kg")} and ${display.quantity(aircraft.variables["wing.span"], "m")} of span. Its mass follows its payload, and "optimal" is where it stays up.`;
  return [
    ...(held ? [text(held)] : []),
    text(heldFixedSentence(sweep)),
    text(
      `${formatCount(points.length, "point")}${points.length < gridSize(axes) ? ` of ${formatNumber(gridSize(axes))}` : ""}: ${formatList([...counts].map(([status, count]) => `${formatNumber(count)} ${status}`))}.`,
    ),
    ...(origin === undefined
      ? []
      : [
          text(
            `Each point takes its own samples${windSentence({ origin, samples: points.flatMap(({ wind }) => wind?.samples ?? []) })}.`,
          ),
        ]),
    ...edges.map(({ path, setting, feasible }) =>
      text(
        `The edge of feasibility: ${path} is feasible ${feasible === "below" ? "up to" : "from"} ${path === "mission.date" ? valueName(axes[0], setting) : setting}.`,
      ),
    ),
  ];
}

export function pointTable(sweep: Sweep, display: Display): Block[] {
  const { points, axes } = sweep;
  const quantities = quantitiesOf(sweep);
  if (points.length > MOST_ROWS) return [];
  const hasNext = points.some(({ nextLimit }) => nextLimit);
  const header = [
    ...axes.map(axisName),
    ...quantities.map(([, name, unit]) => display.label(name, unit)),
    "Limited by",
    ...(hasNext ? ["and then by"] : []),
  ];
  const rows = points.map(({ index, design, status, limit = "", nextLimit = "" }) => [
    ...placesOf(axes, index).map((place, at) => valueName(axes[at], axes[at].values[place])),
    ...quantities.map(([key, , unit], at) =>
      design ? display.plain(design[key], unit) : at === 0 ? status : "-",
    ),
    limit,
    ...(hasNext ? [nextLimit] : []),
  ]);
  return [table(header, `${"r".repeat(axes.length + quantities.length)}l`, rows)];
}

/** The two longest axes are drawn, once for each combination of the others. */
export function sweepCharts(sweep: Sweep, display: Display): Block[] {
  const { axes } = sweep;
  const byLength = Array.from(axes.keys()).sort(
    (first, second) => axes[second].values.length - axes[first].values.length || first - second,
  );
  const drawn = byLength.slice(0, 2).filter((axis, at) => at === 0 || axes[axis].values.length > 1);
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
      ...(y && y.values.length > MOST_LINES
        ? maps(x, y, cells, quantitiesOf(sweep), display, slice)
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
  return design ? display.number(design[key], unit) : NaN;
}

function cellAxis(axis: Axis, count: number): ChartAxis {
  const numbers = axis.values.map(Number);
  const round =
    ROUND_TICKS.get(axis.path)?.filter(
      ([value]) => value >= numbers[0] && value <= numbers[numbers.length - 1],
    ) ?? [];
  if (round.length > 3 && numbers.every((value, at) => at === 0 || value > numbers[at - 1])) {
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
): Block[] {
  const frame = { type: "grid", x: cellAxis(x, 6), y: cellAxis(y, 9), columns: x.values.length } as const;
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
  return [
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
