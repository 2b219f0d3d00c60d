import { escapeHtml } from "../render/escape.js";
import { PALETTE, type PlanView } from "./chart.js";
import { frame, swatch, WIDTH } from "./frame.js";

const MARGIN = 12;
const SKIN = "#eeeeee";
const POD_FINENESS = 4;
const TALLEST = 260;

/** The aircraft from above, to one scale in both directions. The quarter chord is straight. */
export function drawPlan(plan: PlanView): string {
  const { span, rootChord, tipChord, coverage, tail, propellers, podVolume, labels } = plan;
  const podWidth = podVolume ? Math.cbrt((6 * podVolume) / (Math.PI * POD_FINENESS)) : 0;
  const front = Math.max(0.5 * rootChord, 0.75 * POD_FINENESS * podWidth);
  const back = Math.max(0.75 * rootChord, tail ? tail.arm + 0.75 * tail.chord : 0);
  const scale = Math.min((WIDTH - 2 * MARGIN) / span, TALLEST / (front + back));
  const x = (metres: number): number => Number((WIDTH / 2 + scale * metres).toFixed(2));
  const y = (metres: number): number => Number((36 + scale * (front + metres)).toFixed(2));
  const line = (x1: number, y1: number, x2: number, y2: number, width = 0.7): string =>
    `<path d="M${x1} ${y1}L${x2} ${y2}" stroke="#222" stroke-width="${width}"/>`;
  const label = (text: string, atX: number, atY: number, anchor = "middle"): string =>
    `<text x="${atX}" y="${atY}" text-anchor="${anchor}">${escapeHtml(text)}</text>`;
  const surface = (
    halfSpan: number,
    root: number,
    tip: number,
    at: number,
    fill: string,
    share = 1,
  ): string => {
    const edge = (offset: number): string[] =>
      [-1, 0, 1].map((side) => `${x(side * halfSpan)},${y(at + offset * (side === 0 ? root : tip))}`);
    const points = [...edge(0.25 - share / 2), ...edge(0.25 + share / 2).reverse()].join(" ");
    return `<polygon points="${points}" fill="${fill}" stroke="${share < 1 ? "none" : "#222"}" stroke-width="0.7"/>`;
  };
  const across = (half: number, atY: number): string =>
    line(x(-half), atY, x(half), atY) +
    [-half, half].map((end) => line(x(end), atY - 4, x(end), atY + 4)).join("");

  const parts = [across(span / 2, 22), label(labels.span, WIDTH / 2, 16)];
  if (tail)
    parts.push(
      line(x(0), y(0), x(0), y(tail.arm), 1.6),
      surface(tail.span / 2, tail.chord, tail.chord, tail.arm, SKIN),
    );
  if (podWidth > 0) {
    const length = POD_FINENESS * podWidth;
    parts.push(
      `<ellipse cx="${x(0)}" cy="${y(-length / 4)}" rx="${((scale * podWidth) / 2).toFixed(2)}" ry="${((scale * length) / 2).toFixed(2)}" fill="${SKIN}" stroke="#222" stroke-width="0.7"/>`,
    );
  }
  const count = Math.min(24, Math.round(propellers?.count ?? 0));
  for (let at = 0; propellers && at < count; at++) {
    const centre =
      (at - (count - 1) / 2) * Math.min(span / count, Math.max(2 * propellers.diameter, span / 5));
    const nose = Math.abs(centre) < podWidth ? -front : -0.5 * rootChord;
    parts.push(
      line(x(centre), y(0), x(centre), y(nose), 1.2),
      line(x(centre - propellers.diameter / 2), y(nose), x(centre + propellers.diameter / 2), y(nose), 1.4),
    );
  }
  parts.push(
    surface(span / 2, rootChord, tipChord, 0, SKIN),
    surface(span / 2, rootChord, tipChord, 0, PALETTE[0], Math.min(0.999, coverage)),
  );

  let bottom = Math.max(y(back), y(0.75 * rootChord) + 20);
  parts.push(label(labels.chords, MARGIN, y(0.75 * rootChord) + 16, "start"));
  if (tail) {
    const side = x(tail.span / 2) + 14;
    bottom += 12;
    parts.push(
      line(side, y(0), side, y(tail.arm)),
      ...[0, tail.arm].map((end) => line(side - 4, y(end), side + 4, y(end))),
    );
    parts.push(
      label(labels.arm ?? "", side + 7, Math.max(y(0.75 * rootChord) + 16, y(tail.arm / 2) + 8), "start"),
      across(tail.span / 2, bottom),
    );
    parts.push(label(labels.tailSpan ?? "", WIDTH / 2, (bottom += 18)));
  }
  return frame(
    plan.title,
    [swatch("Solar cells", PALETTE[0]), swatch("Bare surface", SKIN)],
    parts.join(""),
    Math.ceil(bottom + 8),
  );
}
