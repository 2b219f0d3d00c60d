import { outlineOf, type AirfoilShape } from "../../fitting/airfoil-shape.js";
import { checksum } from "../checksum.js";

/** A name in printable ASCII on one line, with none of the marks that start a comment. */
export function plainName(name: string, length = 70): string {
  const plain = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w ().,+'-]+/g, " ")
    .replace(/\s+/g, " ")
    .trim()
    .slice(0, length)
    .trim();
  return plain || "Unnamed";
}

/** A stem that AVL can read, which stops at a space or a comment mark. A checksum stands for whatever that loses. */
export function plainStem(stem: string): string {
  const plain = plainName(stem, 50).replace(/[^\w-]+/g, "_");
  return plain === stem ? stem : `${plain}-${checksum(stem.normalize())}`;
}

/** Six figures, never with a group separator. */
export function figure(value: number): string {
  return String(Math.abs(value) < 1e-9 ? 0 : Number(value.toPrecision(6)));
}

export function degrees(radians: number): string {
  return figure((radians * 180) / Math.PI);
}

/** A title that starts with a number would be read as the first point. XFLR5 and flow5 keep one airfoil for each title. */
export function foilName({ name }: AirfoilShape): string {
  const title = plainName(name, 40).replace(/^(?![a-z])/i, "Foil ");
  return /(?!\p{Script=Latin})\p{L}/u.test(name) ? `${title} ${checksum(name)}` : title;
}

/** In Selig's layout. */
export function datText(shape: AirfoilShape): string {
  const points = outlineOf(shape).map((point) =>
    point.map((value) => value.toFixed(6).padStart(10)).join(""),
  );
  return `${foilName(shape)}\n${points.join("\n")}\n`;
}
