import type { Design } from "../aircraft/figures.js";
import type { Chart } from "./charts/chart.js";

/** The content of every output, as plain data. The terminal, Markdown and HTML each render the same blocks. */
export type Block =
  | { readonly kind: "text" | "warning" | "heading"; readonly text: string }
  | { readonly kind: "list"; readonly items: readonly string[] }
  | { readonly kind: "figures"; readonly items: readonly Figure[] }
  | Table
  | { readonly kind: "chart"; readonly chart: Chart }
  | { readonly kind: "equations"; readonly items: readonly NamedEquation[] };

export interface Figure {
  readonly label: string;
  /** The field of the design that it shows, if it is one. */
  readonly field?: keyof Design;
  readonly value: string;
  readonly note?: string;
}

export interface Table {
  readonly kind: "table";
  readonly header: readonly string[];
  /** One letter a column: "l" for text, "r" for numbers. */
  readonly align: string;
  readonly rows: readonly (readonly string[])[];
}

export interface NamedEquation {
  readonly name: string;
  readonly equation: string;
}

export interface Section {
  readonly id: string;
  readonly title: string;
  /** The last sections may be, and are then folded. */
  readonly isAppendix?: boolean;
  readonly blocks: readonly Block[];
}

export interface Report {
  readonly title: string;
  readonly subtitle: string;
  readonly sections: readonly Section[];
}

export function text(content: string): Block {
  return { kind: "text", text: content };
}

export function heading(content: string): Block {
  return { kind: "heading", text: content };
}

export function list(items: readonly string[]): Block {
  return { kind: "list", items };
}

export function chart(content: Chart): Block {
  return { kind: "chart", chart: content };
}

export function warnings(contents: readonly string[]): Block[] {
  return contents.map((content) => ({ kind: "warning", text: content }));
}

/** The last letter of `align` serves for the remaining columns. */
export function table(header: readonly string[], align: string, rows: Table["rows"]): Table {
  return { kind: "table", header, align: align.padEnd(header.length, align.at(-1)), rows };
}

export const APPENDIX = "Appendix: the solver and the equations";
