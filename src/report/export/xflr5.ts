import { sectionAt, type Surface, type Vector } from "../../aircraft/layout/geometry.js";
import type { Handover } from "../../design/handover.js";
import type { AirfoilShape } from "../../fitting/airfoil-shape.js";
import { escapeHtml } from "../render/escape.js";
import { degrees, figure, foilName } from "./text.js";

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

/** XFLR5 measures a section's place along the panel, and turns a whole surface about its root's leading edge. */
function wingTree(name: string, type: string, surface: Surface, incidence: number, foil: string): Tree {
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
        ["Twist", degrees(incidence)],
        ["x_number_of_panels", 10],
        ["x_panel_distribution", "COSINE"],
        ["y_number_of_panels", 12],
        ["y_panel_distribution", share === shares.at(-2) ? "COSINE" : "UNIFORM"],
        ["Left_Side_FoilName", foil],
        ["Right_Side_FoilName", foil],
      ],
    ];
  });
  return [
    "wing",
    [
      ["Name", name],
      ["Type", type],
      ["Position", point(surface.origin)],
      ["Tilt_angle", 0],
      ["Symetric", true],
      ["isFin", isFin],
      ["isDoubleFin", false],
      ["isSymFin", false],
      ["Inertia", [["Volume_Mass", 0]]],
      ["Sections", sections],
    ],
  ];
}

/** A plane for XFLR5 6. Every mass is a point mass, so that its centre of gravity is ours. */
export function xflr5Plane({ name, layout, shape }: Handover, tailShape: AirfoilShape): string {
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
        ["Description", "Sized by Solstice. Open the two .dat files first."],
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
        ["has_body", false],
        wingTree("Wing", "MAINWING", wing, wing.incidence, foilName(shape)),
        wingTree(
          "Horizontal tail",
          "ELEVATOR",
          horizontalTail,
          horizontalTail.incidence,
          foilName(tailShape),
        ),
        wingTree("Vertical tail", "FIN", verticalTail, 0, foilName(tailShape)),
      ],
    ],
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE explane>\n<explane version="1.0">\n${trees.map((tree) => render(tree, "  ")).join("")}</explane>\n`;
}
