import type { Total } from "../algebra/component.js";

export interface Part {
  readonly component: string;
  readonly label: string;
  readonly value: number;
}

/** An aircraft in one state of flight, read in the model's names. */
export interface Reading {
  /** `otherwise` stands in where a replaced component has left the name out. */
  value(name: string, otherwise?: number): number;
  parts(total: Total): readonly Part[];
}

export function sumOf(parts: readonly Part[]): number {
  return parts.reduce((sum, { value }) => sum + value, 0);
}
