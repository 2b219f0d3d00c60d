import { plainSigns } from "../algebra/units.js";
import { InputError, quote } from "../errors.js";
import { shapeOfPoints, thicknessOf, type AirfoilShape } from "../fitting/airfoil-shape.js";
import { LIMITS } from "../limits.js";
import { inFile, originOf, type Source } from "./source.js";
import { readText } from "./text/text.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;

/** Reads coordinates in Selig's or Lednicer's layout, to any scale. */
export function readAirfoilFile(source: Source): AirfoilShape {
  return inFile(source.name, () => {
    let name: string | undefined;
    const rows: [number, number][] = [];
    let isInNotes = false;
    readText(source, LIMITS.tableBytes)
      .split("\n")
      .forEach((whole, at) => {
        const line = plainSigns(whole)
          .replace(/^\s*[#!].*/, "")
          .replaceAll('"', "")
          .trim();
        const cells = cellsOf(line);
        if (cells.length === 0) return;
        const numbers = cells.slice(0, (cells.findIndex((cell) => !NUMBER.test(cell)) + 1 || Infinity) - 1);
        const [x, y, ...rest] = numbers.map((cell) => Number(cell.replace(/d/i, "e")));
        const isPlain = numbers.length === cells.length;
        // One number is a count of points, and four are the edges of a grid. A third column of zeros is for CAD.
        const isPoint = numbers.length === 2 || (numbers.length === 3 && rest[0] === 0);
        const hasComment = /^[#!(%]/.test(cells.at(numbers.length) ?? "");
        if (rows.length === 0 && !isPlain && !(isPoint && hasComment)) name ??= line.replace(/[,;\s]+$/, "");
        else if (isInNotes || (!(isPoint && (isPlain || hasComment)) && isClosed(rows))) isInNotes = true;
        else if (isPoint && (isPlain || hasComment)) rows.push([x, y]);
        else if (rows.length === 0 ? numbers.length === 3 : /^[+-]?\.?\d/.test(line))
          throw notAPoint(line, at);
      });
    const title = name === undefined || /^x\b/i.test(name) ? originOf([source]).replace(/\.\w+$/, "") : name;
    const shape = rows.length > 0 ? shapeOfPoints(title, inOneLoop(rows)) : undefined;
    const thickness = shape ? thicknessOf(shape) : NaN;
    if (
      !shape ||
      !(thickness > 0.005 && thickness < 0.6) ||
      shape.upper.some((height, at) => height < shape.lower[at] - 2e-3)
    )
      throw new InputError(
        "These are not the points of one airfoil. Give x and y from the trailing edge round the nose and back, as a .dat file of the UIUC database has them.",
      );
    return shape;
  });
}

function notAPoint(line: string, at: number): InputError {
  return new InputError(`Line ${at + 1}: ${quote(line)} is not a point. Give x and y, one point a line.`);
}

/** Whether the points have gone round the nose and back to where they began, so that only notes can follow. */
function isClosed(rows: readonly [number, number][]): boolean {
  if (rows.length < 8) return false;
  const loop = inOneLoop(rows);
  const chord = loop.reduce((longest, [x]) => Math.max(longest, Math.abs(x - loop[0][0])), 0);
  return Math.abs(loop[0][0] - loop[loop.length - 1][0]) < 0.01 * chord;
}

/** A comma is a decimal mark where something else sets the numbers apart. */
function cellsOf(line: string): string[] {
  const cells = line.split(/[\s;]+/).filter(Boolean);
  if (cells.length > 1 && cells.every((cell) => /^[+-]?\d*(,\d+)?(e[+-]?\d+)?$/i.test(cell)))
    return cells.map((cell) => cell.replace(",", "."));
  return line.split(/[\s;,]+/).filter(Boolean);
}

/** Lednicer's layout has the two counts, and then each surface from the nose back. */
function inOneLoop(rows: readonly [number, number][]): [number, number][] {
  const points = rows[0][0] + rows[0][1] === rows.length - 1 && rows[0][1] >= 2 ? rows.slice(1) : [...rows];
  const restart = points.findIndex(([x], at) => at > 0 && x < points[at - 1][0]);
  const startsAtNose =
    restart > 4 && points[restart][0] - points[0][0] < 0.1 * (points[restart - 1][0] - points[0][0]);
  return startsAtNose ? [...points.slice(0, restart).reverse(), ...points.slice(restart)] : points;
}
