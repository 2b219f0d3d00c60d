import { faultAt } from "../../errors.js";
import { formatNumber } from "../../format.js";
import type { Reading } from "../reading.js";
import { MOST_PLACED } from "./geometry.js";
import type { Layout } from "./layout.js";

/** Refuses a layout that has not as many propellers and packs as the aircraft was sized with. */
export function checkCounts(reading: Reading, { propellers, packs }: Layout): void {
  for (const [path, placed, cure] of [
    ["propulsion.propellers", propellers.length, "Give a whole number"],
    ["packs.count", packs.length, "The wing's packs are in pairs, so give an even number"],
  ] as const) {
    const asked = reading.value(path, placed);
    if (placed > 0 && asked !== placed)
      throw faultAt(
        path.split("."),
        `${formatNumber(asked, 6)} cannot be laid out. ${cure}, up to ${MOST_PLACED}.`,
      );
  }
}

export function overlapWarnings({ propellers, wing }: Layout): string[] {
  const [count, { diameter }] = [propellers.length, propellers[0]];
  if (count < 2 || count * diameter <= wing.span) return [];
  return [
    `The discs of ${count} propellers of ${formatNumber(diameter)} m overlap on a span of ${formatNumber(wing.span)} m. Lower propulsion.propellers or propulsion.maxDiameter.`,
  ];
}
