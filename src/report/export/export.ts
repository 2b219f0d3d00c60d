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
import { checkOptions } from "../../study/components.js";
import type { BuiltInConfig, Config } from "../../study/types.js";
import { recordOf } from "../sets/record.js";
import { avlGeometry, avlMasses, avlRunCase, avlWarnings } from "./avl.js";
import { planeXml, type XmlProgram } from "./plane-xml.js";
import { designCsv } from "./spreadsheet.js";
import { stlText } from "./stl.js";
import { datText, foilName, plainStem } from "./text.js";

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

export interface ExportOptions extends BuildOptions {
  /** The program that an .xml file is for. Left out, XFLR5. */
  readonly xml?: XmlProgram;
}

/** The files of an aircraft for AVL, XFLR5, flow5, CAD or a spreadsheet, by the end of `name`. It writes none of them. */
export function exportGeometry(
  config: Config | SizeResult,
  name: string,
  options: ExportOptions | undefined,
): Geometry | Grounded;
export function exportGeometry(
  config: BuiltInConfig | SizeResult,
  name: string,
  options?: ExportOptions,
): Geometry | Grounded;
export function exportGeometry(
  config: Config | SizeResult,
  name: string,
  given: ExportOptions = {},
): Geometry | Grounded {
  if (typeof (name as unknown) !== "string")
    throw new InputError('Give the name of the file after the config, like "aircraft.avl".');
  const { xml, ...options } = checkOptions(given);
  const built = builtSubject(config, options);
  return "status" in built ? built : geometryOf(built, name, xml);
}

export function geometryOf(built: Built, given: string, xml?: XmlProgram): Geometry {
  const file = given.replace(/^.*[\\/]/s, "");
  const name = EXPORT_FORMATS.includes(`.${file}`) ? `aircraft.${file}` : file;
  const [stem, format] = [name.slice(0, -4), name.slice(-4).toLowerCase()];
  if (!EXPORT_FORMATS.includes(format))
    throw new InputError(
      `${quote(given)}: The kind of file is told by its name. End it in ${formatList(EXPORT_FORMATS, Infinity, "or")}.`,
    );
  if (xml !== undefined && format !== ".xml")
    throw new InputError(`${quote(given)}: A plane for ${xml} is XML. End its name in .xml.`);
  const handover = handoverOf(built);
  const { design, layout, shape } = handover;
  const [wing, tail] = [shape, nacaShape(0, TAIL_THICKNESS)].map((one, at) => ({
    title: foilName(one),
    file: `${plainStem(stem)}-${at === 0 ? "wing" : "tail"}.dat`,
    text: datText(one),
  }));
  const airfoil = { [wing.file]: wing.text };
  const set = (write: (record: string) => string, companions: Geometry["files"]): Geometry["files"] => ({
    [name]: write(recordOf(companions)),
    ...companions,
  });
  const writers: Record<string, () => Geometry["files"]> = {
    ".avl": () =>
      set((record) => avlGeometry(handover, wing.file, record), {
        [`${stem}.mass`]: avlMasses(handover),
        [`${stem}.run`]: avlRunCase(handover),
        ...airfoil,
      }),
    ".xml": () =>
      set((record) => planeXml(handover, xml ?? "xflr5", { wing, tail }, record), {
        ...airfoil,
        [tail.file]: tail.text,
      }),
    ".stl": () => set((record) => stlText(handover, record), airfoil),
    ".csv": () => ({ [name]: designCsv(handover, built) }),
  };
  const warnings = [...handover.warnings, ...(format === ".avl" ? avlWarnings(name, stem) : [])];
  return { version: 1, status: "optimal", files: writers[format](), design, layout, warnings };
}
