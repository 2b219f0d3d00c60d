import { plainSigns } from "../../algebra/units.js";

/** The text of one table of a polar file, with the lines above it. */
export interface PolarBlock {
  readonly text: string;
  /** What to add to a line's number in `text` to get its number in the file. */
  readonly offset: number;
}

const COLUMNS = {
  lift: /^(cl|lift|liftcoefficient|liftcoeff?)$/,
  drag: /^(cd|drag|dragcoefficient|dragcoeff?)$/,
  moment: /^(cm(c\/?4|0?25|qc)?|(pitching)?moment(coefficient|coeff?)?)$/,
  angle: /^(alpha|alfa|α|aoa|angle|angleofattack)(deg|degrees)?$/,
  reynolds: /^(re|reynolds|reynoldsnumber|reynoldsno)$/,
  airfoil: /^((airfoil|aerofoil|foil|profile?)(name|id)?|name|section)$/,
  ncrit: /^(ncrit|ncr|nfactor)$/,
  mach: /^(m|ma|mach|machnumber|machno)$/,
};

export function columnOf(cells: readonly string[], kind: keyof typeof COLUMNS): number {
  return cells.findIndex((cell) => COLUMNS[kind].test(cell.toLowerCase().replace(/[\s_.()[\]°-]/g, "")));
}

export function isPolarHeader(cells: readonly string[]): boolean {
  return columnOf(cells, "lift") >= 0 && columnOf(cells, "drag") >= 0;
}

/** What a polar was run for, beside its Reynolds number. Polars that differ in any of these are not of one wing. */
export interface Conditions {
  readonly airfoil?: string;
  readonly ncrit?: string;
  readonly mach?: string;
  readonly transition?: string;
}

const SIGN = String.raw`"?[ \t]*[=:,;\t][ \t]*"?`;
const DECIMAL = String.raw`(\d+(?:[.,]\d+)?|\.\d+)`;
const STATEMENTS = {
  airfoil: new RegExp(
    String.raw`(?:Calculated polar for|^[#"\s]*(?:airfoil|aerofoil|foil|profile)(?: name)?)${SIGN}([^\s",;][^\n";\t]*)`,
    "im",
  ),
  ncrit: new RegExp(String.raw`\bN_?crit(?:${SIGN}| +)${DECIMAL}(?: +${DECIMAL})?`, "i"),
  mach: new RegExp(String.raw`\b(?:Mach(?: number)?(?:${SIGN}| +)|Ma? *= *)${DECIMAL}`, "i"),
  transition: new RegExp(String.raw`\bxtrf${SIGN}${DECIMAL} *\(top\) *${DECIMAL}`, "i"),
  reynolds: new RegExp(String.raw`\b(?:Re|Reynolds(?: number| no\.?)?)(?:${SIGN}| +)(\.?\d.*)`, "i"),
};

export function statedConditions(preamble: string): Conditions {
  // XFOIL may give one value for the top and one for the bottom.
  const numbers = (pattern: RegExp): string | undefined => {
    const found = pattern.exec(preamble)?.slice(1).filter(Boolean);
    return found && [...new Set(found.map((text) => Number(text.replace(",", "."))))].join(" and ");
  };
  return {
    airfoil: STATEMENTS.airfoil.exec(preamble)?.[1].replace(/[,\s]+$/, ""),
    ncrit: numbers(STATEMENTS.ncrit),
    mach: numbers(STATEMENTS.mach),
    transition: numbers(STATEMENTS.transition),
  };
}

/** Reads XFOIL's `Re = 0.200 e 6`, and `Reynolds number,200000`, `200,000`, `1.25e5`, `2 x 10^5` or `200k`. */
export function statedReynolds(preamble: string): number | undefined {
  // A title such as "RE 12 foil" gives way to a line that sets the number.
  const lines = preamble.split("\n").filter((line) => STATEMENTS.reynolds.test(line));
  const line = lines.find((text) => /\b(Re|number)"?\s*[=:,;\t]/i.test(text)) ?? lines.at(0) ?? "";
  const written = STATEMENTS.reynolds.exec(line)?.[1];
  if (written === undefined) return undefined;
  const scaled =
    /^(\d*[.,]?\d+)\.? *(?:(?:e *|[x×*] *10 *(?:\^|\*\*))\+?(\d+)|(k)\b|(?:m|million)\b(?! *=))/i.exec(
      written,
    );
  if (scaled) {
    const power = scaled.at(2) ?? (scaled.at(3) ? 3 : 6);
    return Math.round(Number(`${scaled[1].replace(",", ".")}e${power}`));
  }
  const grouped = /^[1-9]\d{0,2}(?:[,.'’\s]\d{3})+(?!\d)/.exec(written);
  return grouped ? Number(grouped[0].replace(/\D/g, "")) : parseFloat(written);
}

function kindOf(line: string): "header" | "statement" | "row" | "other" {
  const bare = line.replace(/^\s*#+|"/g, "");
  const words = bare.split(/[\s,;|]+/).filter(Boolean);
  const numbers = words.filter((word) => /^[+−-]?\.?\d/.test(word)).length;
  if (numbers > 1 && numbers === words.length) return "row";
  if (isPolarHeader(words) || isPolarHeader(bare.split(/[\t,;|]/))) return "header";
  if (Object.values(STATEMENTS).some((pattern) => pattern.test(line)) && !(numbers > 2 && !/[=:]/.test(line)))
    return "statement";
  return numbers > 1 && !/Reynolds number/i.test(line) ? "row" : "other";
}

/** A new block starts where rows give way to a header or to a statement such as `Re = 400000`. */
export function splitBlocks(text: string): PolarBlock[] {
  const lines = text.split("\n");
  const blocks: PolarBlock[] = [];
  let [start, header, firstRow, lastRow] = [0, -1, -1, -1];
  const close = (end: number): void => {
    const own = lines.slice(start, end);
    // A block with no header of its own has that of the one before.
    const borrows = header >= 0 && header < start;
    if (borrows) own.splice(firstRow - start, 0, lines[header]);
    blocks.push({ text: own.join("\n"), offset: borrows ? start - 1 : start });
    [start, firstRow] = [end, -1];
  };
  for (const [at, line] of lines.entries()) {
    const kind = kindOf(plainSigns(line));
    if (kind === "row" && header >= 0) [firstRow, lastRow] = [firstRow < 0 ? at : firstRow, at];
    if (kind !== "header" && kind !== "statement") continue;
    if (firstRow >= 0) close(lastRow + 1);
    else if (kind === "statement" && header >= start && lines[header + 1].includes("---")) close(header + 2);
    if (kind === "header") header = at;
  }
  if (blocks.length === 0 || firstRow >= 0 || header >= start) close(lines.length);
  return blocks;
}
