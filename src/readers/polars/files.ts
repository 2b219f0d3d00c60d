import { InputError, quote } from "../../errors.js";
import { guardOf } from "../../fitting/guarded-polar.js";
import { fitPolars, type PolarFit } from "../../fitting/polar-fit.js";
import type { Polar } from "../../fitting/stall.js";
import { formatNumber } from "../../format.js";
import { LIMITS } from "../../limits.js";
import { inFile, originOf, type Source } from "../source.js";
import type { DecimalMark } from "../text/numbers.js";
import { readPolarPoints, type PolarPoint } from "./points.js";
import { readText } from "../text/text.js";

type Point = PolarPoint & { readonly file: string };

/** Tables for wind turbines go right round, and have lift in reversed flow too. */
const STEEPEST_ANGLE = 60;

const CONDITIONS = [
  { key: "airfoil", noun: "airfoil", show: quote },
  { key: "ncrit", noun: "Ncrit", show: (value: string) => `Ncrit ${value}` },
  { key: "mach", noun: "Mach number", show: (value: string) => `Mach ${value}` },
  { key: "transition", noun: "forced transition", show: (value: string) => `xtrf ${value}` },
] as const;

/** Reads XFOIL, XFLR5 or CSV polars, and fits them. */
export function fitPolarFiles(sources: readonly Source[], decimal?: DecimalMark): PolarFit {
  const warnings: string[] = [];
  const points = sources.flatMap((source) => {
    const read = inFile(source.name, () => readPolarPoints(readText(source, LIMITS.tableBytes), decimal));
    warnings.push(...read.warnings.map((warning) => `${originOf([source])}: ${warning}`));
    return read.points.map((point) => ({ ...point, file: source.name }));
  });
  checkConditions(points);
  const polars = [...new Set(points.map((point) => point.reynolds))].map((reynolds): Polar => {
    const own = points.filter((point) => point.reynolds === reynolds);
    checkRepeats(own);
    const ordered = inOrder(own.filter(({ angle }) => !(Math.abs(angle) > STEEPEST_ANGLE)));
    const [lift, drag, moment] = (["lift", "drag", "moment"] as const).map((key) =>
      ordered.map((point) => point[key]),
    );
    return { reynolds, lift, drag, moment };
  });
  const origin = originOf(sources);
  const fit = inFile(origin, () => fitPolars(polars, origin));
  warnings.push(...(fit.warnings ?? []));
  return { ...fit, guard: guardOf(fit), ...(warnings.length > 0 && { warnings }) };
}

const placeOf = ({ file, line }: Point): string => `${file}, line ${line}`;

function checkConditions(points: readonly Point[]): void {
  // "NACA 4412" is "naca4412-il" at airfoiltools.
  const plain = (value = ""): string => value.toLowerCase().replace(/-il$|\bairfoil\b|[\s_-]/g, "");
  for (const { key, noun, show } of CONDITIONS) {
    const stated = points.filter((point) => point[key] !== undefined);
    const other = stated.find((point) => plain(point[key]) !== plain(stated[0][key]));
    if (other)
      throw new InputError(
        `${placeOf(other)}: This polar is for ${show(other[key] ?? "")}, and ${placeOf(stated[0])} for ${show(stated[0][key] ?? "")}. Give those of one ${noun}.`,
      );
  }
}

/** Two polars that nothing labels still show, by disagreeing at most of the angles that they share. */
function checkRepeats(points: readonly Point[]): void {
  const firsts = new Map<number, Point>();
  const pairs = points.flatMap((point) => {
    const first = firsts.get(point.angle);
    if (!first && !Number.isNaN(point.angle)) firsts.set(point.angle, point);
    return first ? [[first, point]] : [];
  });
  const unlike = pairs.filter(
    ([first, second]) =>
      Math.abs(first.lift - second.lift) > 0.05 || Math.abs(second.drag / first.drag - 1) > 0.05,
  );
  if (unlike.length < 4 || unlike.length <= pairs.length / 2) return;
  const [first, second] = unlike[0];
  throw new InputError(
    `${placeOf(second)}: This is a second polar at Reynolds number ${formatNumber(first.reynolds)}, unlike that of ${placeOf(first)}. Give one polar for each Reynolds number.`,
  );
}

function inOrder(points: readonly Point[]): Point[] {
  if (points.every(({ angle }) => !Number.isNaN(angle)))
    return points.toSorted((first, second) => first.angle - second.angle);
  // Without angles, lift orders the points. One past the stall has less lift than another, and far more drag.
  const cleanest = points.reduce((best, other) => (other.drag < best.drag ? other : best));
  const stalled = points.filter(
    ({ lift, drag }) =>
      lift > cleanest.lift && points.some((other) => other.lift > lift && drag > 1.5 * other.drag),
  );
  const stalledDrag = stalled.reduce((least, { drag }) => Math.min(least, drag), Infinity);
  const rank = ({ lift, drag }: Point): number =>
    lift > cleanest.lift && drag >= stalledDrag ? 100 + drag : lift;
  return points.toSorted((first, second) => rank(first) - rank(second));
}
