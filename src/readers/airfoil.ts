import { basename } from "node:path";
import { plainSigns } from "../algebra/units.js";
import { InputError, quote } from "../errors.js";
import { shapeOfPoints, thicknessOf, type AirfoilShape } from "../fitting/airfoil-shape.js";
import { LIMITS } from "../limits.js";
import { inFile } from "../io/files.js";
import { readText } from "./text/text.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;

/** Reads coordinates in Selig's or Lednicer's layout, to any scale. */
export function readAirfoilFile(path: string): AirfoilShape {
  return inFile(path, () => {
    let name: string | undefined;
    const rows: [number, number][] = [];
    readText(path, LIMITS.tableBytes)
      .split("\n")
      .forEach((whole, at) => {
        const line = plainSigns(whole)
          .replace(/^\s*[#!].*/, "")
          .replaceAll('"', "")
          .trim();
        const cells = cellsOf(line);
        if (cells.length === 0) return;
        if (cells.every((cell) => NUMBER.test(cell))) {
          // One number is a count of points, and four are the edges of a grid. A third column of zeros is for CAD.
          const [x, y, ...rest] = cells.map((cell) => Number(cell.replace(/d/i, "e")));
          if (cells.length === 2 || (cells.length === 3 && rest[0] === 0)) return void rows.push([x, y]);
          if (rows.length === 0 && cells.length !== 3) return;
        } else if (rows.length === 0) return void (name ??= line.replace(/[,;\s]+$/, ""));
        else if (!NUMBER.test(cells[0])) return;
        throw new InputError(
          `Line ${at + 1}: ${quote(line)} is not a point. Give x and y, one point a line.`,
        );
      });
    const title = name === undefined || /^x\b/i.test(name) ? basename(path).replace(/\.\w+$/, "") : name;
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
