import { sectionAt, type Surface, type Vector } from "../../aircraft/layout/geometry.js";
import type { Handover } from "../../design/handover.js";
import { escapeHtml } from "../render/escape.js";
import { degrees, figure } from "./text.js";

type Tree = readonly [tag: string, content: string | number | boolean | readonly Tree[]];

function render([tag, content]: Tree, indent: string): string {
  if (typeof content === "object")
    return `${indent}<${tag}>\n${content.map((inner) => render(inner, `${indent}  `)).join("")}${indent}</${tag}>\n`;
  // XML has no way to write half a surrogate pair, or the last two code points.
  const text =
    typeof content === "number"
      ? figure(content)
      : escapeHtml(String(content).replace(/[\p{Cs}\ufffe\uffff]/gu, ""));
  return `${indent}<${tag}>${text}</${tag}>\n`;
}

const point = (vector: Vector): string => vector.map(figure).join(", ");

/** An airfoil's title, and its file beside the plane's. */
export interface Foil {
  readonly title: string;
  readonly file: string;
}

/** Where the planes of XFLR5 and of its successor flow5 differ. */
interface Dialect {
  readonly root: string;
  readonly description: string;
  readonly plane: readonly Tree[];
  surface(isFin: boolean): Tree[];
  foil(side: string, foil: Foil): Tree[];
}

const DIALECTS = {
  xflr5: {
    root: "explane",
    description: "Sized by Solstice. Open the two .dat files first.",
    plane: [["has_body", false]],
    surface: (isFin) => [
      ["Tilt_angle", 0],
      ["Symetric", true],
      ["isFin", isFin],
      ["isDoubleFin", false],
      ["isSymFin", false],
      ["Inertia", [["Volume_Mass", 0]]],
    ],
    foil: (side, { title }) => [[`${side}_Side_FoilName`, title]],
  },
  flow5: {
    root: "xflplane",
    description: "Sized by Solstice. Keep the two .dat files beside it.",
    plane: [],
    // A fin is a left half wing, rolled upright.
    surface: (isFin) => [
      ["Rx_angle", isFin ? -90 : 0],
      ["Ry_angle", 0],
      ["symmetric", true],
      ["Two_Sided", !isFin],
      ["Closed_Inner_Side", isFin],
      ["Inertia", [["Mass", 0]]],
    ],
    foil: (side, { title, file }) => [
      [`${side}_Side_FoilName`, title],
      [`${side}_Side_Foil_File`, file],
    ],
  },
} satisfies Record<string, Dialect>;

export type XmlProgram = keyof typeof DIALECTS;

/** Both measure a section's place along the panel, and turn a whole surface about its root's leading edge. */
function wingTree(
  dialect: Dialect,
  name: string,
  type: string,
  surface: Surface & { incidence?: number },
  foil: Foil,
): Tree {
  const isFin = type === "FIN";
  const reach = isFin ? surface.span : surface.span / 2;
  const shares = [...new Set([0, Math.min(0.9, surface.control.from), 1])];
  const sections = shares.map((share): Tree => {
    const { chord, edge } = sectionAt(surface, share * reach, isFin);
    return [
      "Section",
      [
        ["y_position", (share * reach) / Math.cos(surface.dihedral)],
        ["Chord", chord],
        ["xOffset", edge[0] - surface.origin[0]],
        ["Dihedral", degrees(surface.dihedral)],
        // As a twist, the incidence turns each section about its quarter chord.
        ["Twist", degrees(surface.incidence ?? 0)],
        ["x_number_of_panels", 10],
        ["x_panel_distribution", "COSINE"],
        ["y_number_of_panels", 12],
        ["y_panel_distribution", share === shares.at(-2) ? "COSINE" : "UNIFORM"],
        ...["Left", "Right"].flatMap((side) => dialect.foil(side, foil)),
      ],
    ];
  });
  return [
    "wing",
    [
      ["Name", name],
      ["Type", type],
      ["Position", point(surface.origin)],
      ...dialect.surface(isFin),
      ["Sections", sections],
    ],
  ];
}

/** A plane for XFLR5 6 or flow5. Every mass is a point mass, so that its centre of gravity is ours. */
export function planeXml(
  { name, layout }: Handover,
  program: XmlProgram,
  foils: { wing: Foil; tail: Foil },
  note: string,
): string {
  const dialect: Dialect = DIALECTS[program];
  const { root } = dialect;
  const { wing, horizontalTail, verticalTail, masses } = layout;
  const trees: Tree[] = [
    [
      "Units",
      [
        ["length_unit_to_meter", 1],
        ["mass_unit_to_kg", 1],
      ],
    ],
    [
      "Plane",
      [
        ["Name", name],
        ["Description", dialect.description],
        [
          "Inertia",
          masses.map(({ name: tag, mass, centre }): Tree => [
            "Point_Mass",
            [
              ["Tag", tag],
              ["Mass", mass],
              ["coordinates", point(centre)],
            ],
          ]),
        ],
        ...dialect.plane,
        wingTree(dialect, "Wing", "MAINWING", wing, foils.wing),
        wingTree(dialect, "Horizontal tail", "ELEVATOR", horizontalTail, foils.tail),
        wingTree(dialect, "Vertical tail", "FIN", verticalTail, foils.tail),
      ],
    ],
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE ${root}>\n<${root} version="1.0">\n${trees.map((tree) => render(tree, "  ")).join("")}  <!-- ${note} -->\n</${root}>\n`;
}
