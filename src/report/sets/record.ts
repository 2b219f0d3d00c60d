// The file that a user names records its companions, the files written beside it, since few of them can hold a comment.
import { checksum } from "../checksum.js";
import { hasOwnForm } from "./forms.js";

const MARK = "Solstice checksums";

/** Git and editors change the ends of lines, which is no edit. */
const unixLines = (text: string): string => text.replaceAll("\r\n", "\n");

/** One line of ASCII, for a comment: the checksums of each companion's name and text. */
export function recordOf(companions: Readonly<Record<string, string>>): string {
  const entries = Object.entries(companions).map(
    ([name, text]) => `${checksum(name)}:${checksum(unixLines(text))}`,
  );
  return [MARK, ...entries].join(" ");
}

/** Who last wrote a companion, by the texts of the named files that it may belong to. */
export function originOf(
  name: string,
  found: string,
  owners: readonly string[],
): "solstice" | "edited" | "unknown" {
  const text = unixLines(found);
  const entry = new RegExp(`${MARK}[ \\w:]* ${checksum(name)}:(\\w{8})`);
  const recorded = owners.flatMap((owner) => entry.exec(owner)?.[1] ?? []);
  if (recorded.length > 0) return recorded.includes(checksum(text)) ? "solstice" : "edited";
  return owners.some((owner) => hasOwnForm(name, text, unixLines(owner))) ? "solstice" : "unknown";
}
