import temml from "temml";
import { parseRelation, type Expression } from "../../algebra/parser.js";
import { PHYSICAL } from "../../algebra/symbols.js";

const COMPARISONS = { "<=": "\\le", ">=": "\\ge", "=": "=" };

/** An equation of a component as MathML, which needs no script and no font of its own. */
export function typeset(equation: string): string {
  const { left, comparison, right } = parseRelation(equation, PHYSICAL);
  return temml.renderToString(`${tex(left)} ${COMPARISONS[comparison]} ${tex(right)}`, {
    throwOnError: true,
    wrap: "tex",
  });
}

function tex(expression: Expression): string {
  switch (expression.kind) {
    case "number": {
      const [digits, power] = String(Number(expression.value.toPrecision(7))).split("e") as [string, string?];
      const unit = expression.unit
        .replace(/[A-Za-z]+/g, "\\text{$&}")
        .replace(/\^(-?[\d.]+)/g, "^{$1}")
        .replaceAll("*", "\\,")
        .replace("%", "\\%");
      return `${digits}${power ? `\\times 10^{${Number(power)}}` : ""}${unit ? `\\,${unit}` : ""}`;
    }
    case "name": {
      const { name, subscript } = expression;
      if (name === "pi") return "\\pi";
      const place =
        subscript &&
        (subscript.relative
          ? `i${subscript.offset === 0 ? "" : `${subscript.offset > 0 ? "+" : ""}${subscript.offset}`}`
          : subscript.offset);
      return `\\text{${name.replaceAll("_", "\\_")}}${place === undefined ? "" : `_{${place}}`}`;
    }
    case "sum":
      return expression.operands
        .map(
          ({ inverse, expression: term }, at) =>
            `${inverse ? "-" : at > 0 ? "+" : ""} ${grouped(term, ["sum"])}`,
        )
        .join(" ");
    case "product": {
      const side = (inverse: boolean): Expression[] =>
        expression.operands
          .filter((operand) => operand.inverse === inverse)
          .map((operand) => operand.expression);
      const joined = (factors: readonly Expression[]): string =>
        factors.map((factor) => grouped(factor, factors.length > 1 ? ["sum"] : [])).join(" \\cdot ");
      if (side(true).length === 0) return joined(side(false));
      // A line can break between factors but not inside a fraction, so a long product keeps its slashes.
      const fraction = `\\dfrac{${joined(side(false))}}{${joined(side(true))}}`;
      if (
        Math.max(
          ...[true, false].map((inverse) => joined(side(inverse)).replace(/\\[a-z]+|[{}]/g, "").length),
        ) < 48
      )
        return fraction;
      return expression.operands
        .map(
          ({ inverse, expression: factor }, at) =>
            `${at === 0 ? "" : inverse ? "\\mathbin{/}" : "\\cdot"} ${grouped(factor, inverse ? ["sum", "product"] : ["sum"])}`,
        )
        .join(" ");
    }
    case "power": {
      const { base, exponent } = expression;
      return `${grouped(base, ["sum", "product", "power", "series"])}^{${tex(exponent).replaceAll("\\dfrac", "\\frac")}}`;
    }
    case "sqrt":
      // Without a font for mathematics, browsers draw no radical at all.
      return `${grouped(expression.argument, ["sum", "product", "power", "series"])}^{1/2}`;
    case "series":
      return `\\sum_i ${grouped(expression.argument, ["sum"])}`;
  }
}

function grouped(expression: Expression, kinds: readonly Expression["kind"][]): string {
  const inside = tex(expression);
  if (!kinds.includes(expression.kind)) return inside;
  // Brackets that stretch cannot be broken across lines, so only a power's base gets them.
  return kinds.includes("power") ? `\\left(${inside}\\right)` : `\\mathopen{(}${inside}\\mathclose{)}`;
}
