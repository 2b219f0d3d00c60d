import { InputError } from "../../../errors.js";
import { formatCount } from "../../../format.js";
import type { TextConsumer } from "../consumer.js";
import type { WindFileOptions } from "../options.js";
import { isChosen, type Origin } from "../samples.js";
import { IGRA_HEADER, readIgra } from "./igra.js";
import { readSpc, SPC_START } from "./spc.js";
import { readWyoming, WYOMING_HEADER } from "./wyoming.js";

/** Reads a text in one of the archives' own formats. False if it is in none. */
export function readSoundings(text: string, options: WindFileOptions, consumer: TextConsumer): boolean {
  const read = readerOf(plainSpaces(text.slice(0, 100_000)), options);
  if (!read) return false;
  const { ascents, skipped } = read(plainSpaces(text), options);
  const { months, area } = options;
  for (const [asked, what, flag, part] of [
    [months, "date", "--months", ({ moment }: Origin) => moment.month],
    [area, "latitude and longitude", "--area", ({ latitude }: Origin) => latitude],
  ] as const) {
    const unknown = asked ? ascents.filter(({ launch }) => Number.isNaN(part(launch))).length : 0;
    if (unknown === 0) continue;
    if (unknown === ascents.length)
      throw new InputError(`This sounding states no ${what} to choose by. Leave ${flag} out.`);
    consumer.warn(`For lack of a ${what}, ${flag} left out ${formatCount(unknown, "ascent")}.`);
  }
  consumer.ascents(ascents.filter(({ launch }) => isChosen(launch, options)));
  consumer.skipped(skipped);
  return true;
}

/** Text that is copied from a web page keeps its columns with spaces that do not break. */
function plainSpaces(text: string): string {
  return text.replace(/[\u00a0\u2007\u202f]|&nbsp;/g, " ");
}

function readerOf(start: string, { columns = {} }: WindFileOptions): typeof readIgra | undefined {
  if (IGRA_HEADER.test(start)) return readIgra;
  if (SPC_START.test(start)) return readSpc;
  if (WYOMING_HEADER.test(start.replace(/<pre>/gi, "")))
    return Object.values(columns).some(Boolean) ? undefined : readWyoming;
  if (/^\s*<(!doctype html|html|body)/i.test(start) && !/<pre/i.test(start))
    throw new InputError(
      'This web page holds no sounding. Check that the archive has one for that station and time, and save its "Text: List" page.',
    );
  return undefined;
}
