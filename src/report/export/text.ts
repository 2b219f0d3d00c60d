import { outlineOf, type AirfoilShape } from "../../fitting/airfoil-shape.js";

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

/** Six figures, never with a group separator. */
export function figure(value: number): string {
  return String(Math.abs(value) < 1e-9 ? 0 : Number(value.toPrecision(6)));
}

export function degrees(radians: number): string {
  return figure((radians * 180) / Math.PI);
}

/** A title that starts with a number would be read as the first point. */
export function foilName({ name }: AirfoilShape): string {
  return plainName(name, 40).replace(/^(?![a-z])/i, "Foil ");
}

/** In Selig's layout. */
export function datText(shape: AirfoilShape): string {
  const points = outlineOf(shape).map((point) =>
    point.map((value) => value.toFixed(6).padStart(10)).join(""),
  );
  return `${foilName(shape)}\n${points.join("\n")}\n`;
}
