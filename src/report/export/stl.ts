import type { Vector } from "../../aircraft/layout/geometry.js";
import { solidsOf } from "../../aircraft/layout/solids.js";
import { normalOf, trianglesOf, type Triangle } from "../../aircraft/layout/triangles.js";
import type { Handover } from "../../design/handover.js";
import { plainName } from "./text.js";

/** In metres, as text. Each part is a closed shell. Readers skip what follows "endsolid", so the `note` goes there. */
export function stlText({ name, layout, shape }: Handover, note: string): string {
  const title = plainName(name).replace(/\W+/g, "_");
  const written = (vector: Vector): string => vector.map((value) => value.toExponential(8)).join(" ");
  const facets = solidsOf(layout, shape)
    .flatMap(trianglesOf)
    .map((exact) => {
      // Readers keep single precision, and check each normal against the corners as they keep them.
      const triangle = exact.map((corner) => corner.map(Math.fround)) as unknown as Triangle;
      const [x, y, z] = normalOf(triangle);
      const length = Math.hypot(x, y, z);
      const corners = triangle.map((corner) => `  vertex ${written(corner)}\n`).join("");
      return `facet normal ${written([x / length, y / length, z / length])}\n outer loop\n${corners} endloop\nendfacet\n`;
    });
  return `solid ${title}\n${facets.join("")}endsolid ${title} ${note}\n`;
}
