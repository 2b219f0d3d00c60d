import type { Design } from "../../aircraft/figures.js";
import type { Layout } from "../../aircraft/layout/layout.js";
import { TAIL_THICKNESS } from "../../aircraft/layout/solids.js";
import { builtSubject, type Built } from "../../design/built.js";
import type { Grounded } from "../../design/evaluate.js";
import { handoverOf } from "../../design/handover.js";
import type { BuildOptions } from "../../design/subject.js";
import { InputError, quote } from "../../errors.js";
import { nacaShape } from "../../fitting/airfoil-shape.js";
import { formatList } from "../../format.js";
import type { SizeResult } from "../../results/types.js";
import type { Config } from "../../study/types.js";
import { avlGeometry, avlMasses, avlRunCase } from "./avl.js";
import { designCsv } from "./spreadsheet.js";
import { stlText } from "./stl.js";
import { datText, plainName } from "./text.js";
import { xflr5Plane } from "./xflr5.js";

export const EXPORT_FORMATS = [".avl", ".xml", ".stl", ".csv"];

/** An aircraft as files for another program. */
export interface Geometry {
  readonly version: 1;
  readonly status: "optimal";
  /** The text of each, by its name. The first is the one asked for, and the rest belong in its folder. */
  readonly files: Readonly<Record<string, string>>;
  readonly design: Design;
  readonly layout: Layout;
  readonly warnings: readonly string[];
}

/** The files of an aircraft for AVL, XFLR5, CAD or a spreadsheet, by the end of `name`. It writes none of them. */
export function exportGeometry(
  config: Config | SizeResult,
  name: string,
  options: BuildOptions = {},
): Geometry | Grounded {
  if (typeof (name as unknown) !== "string")
    throw new InputError('Give the name of the file after the config, like "aircraft.avl".');
  const built = builtSubject(config, options);
  return "status" in built ? built : geometryOf(built, name);
}

export function geometryOf(built: Built, given: string): Geometry {
  const file = given.replace(/^.*[\\/]/s, "");
  const name = EXPORT_FORMATS.includes(`.${file}`) ? `aircraft.${file}` : file;
  const [stem, format] = [name.slice(0, -4), name.slice(-4).toLowerCase()];
  if (!EXPORT_FORMATS.includes(format))
    throw new InputError(
      `${quote(given)}: The kind of file is told by its name. End it in ${formatList(EXPORT_FORMATS, Infinity, "or")}.`,
    );
  const handover = handoverOf(built);
  const { design, layout, shape, warnings } = handover;
  // AVL reads a file's name up to the first space or comment mark.
  const safeStem = plainName(stem, 50).replace(/[^\w-]+/g, "_");
  const airfoil = { [`${safeStem}-wing.dat`]: datText(shape) };
  const tailShape = nacaShape(0, TAIL_THICKNESS);
  const writers: Record<string, () => Geometry["files"]> = {
    ".avl": () => ({
      [name]: avlGeometry(handover, Object.keys(airfoil)[0]),
      [`${stem}.mass`]: avlMasses(handover),
      [`${stem}.run`]: avlRunCase(handover),
      ...airfoil,
    }),
    ".xml": () => ({
      [name]: xflr5Plane(handover, tailShape),
      ...airfoil,
      [`${safeStem}-tail.dat`]: datText(tailShape),
    }),
    ".stl": () => ({ [name]: stlText(handover), ...airfoil }),
    ".csv": () => ({ [name]: designCsv(handover, built) }),
  };
  return { version: 1, status: "optimal", files: writers[format](), design, layout, warnings };
}
