import { textAttribute, type Dataset } from "../../netcdf/dataset.js";
import { isMonthOfYear } from "../../netcdf/times.js";
import { readWhole } from "../../netcdf/unpack.js";
import type { GridLayout } from "./layout.js";

const CONSEQUENCE =
  "monthly means, whose percentiles are not those of the wind: the strong days are averaged away. Use hourly data instead.";
const SAYS_MONTHLY = /monthly[\s_-]+(mean|average|long)|long.term.mean/i;

/** A warning, if the winds are means over a month or more. Means over hours or a day carry the same `cell_methods`. */
export function meansWarning(
  dataset: Dataset,
  { winds, times, timeVariable }: GridLayout,
): string | undefined {
  const wind = winds[0].variable;
  const own = ["long_name", "statistic", "dataset"].map((name) => textAttribute(wind, name)).join(" ");
  const days = [...new Set(times?.days)].filter((day) => !Number.isNaN(day));
  const isDayAMonth = new Set(days.map((day) => Math.floor(day / 100))).size === days.length;
  const inMonth = days.map((day) => day % 100);
  // The last day of a month and the first of the next are also one day in each month.
  const isSparse =
    isDayAMonth && days.length > 1 && (days.length > 2 || Math.abs(inMonth[0] - inMonth[1]) < 5);
  const isMean =
    /(time|month)\w*:\s*(\w+:\s*)*mean/i.test(textAttribute(wind, "cell_methods")) ||
    /^avg/.test(textAttribute(wind, "GRIB_stepType")) ||
    /_s1[1-3]\d$/i.test(wind.name);
  const fileSays = [...dataset.notes].some(([name, text]) =>
    name === "frequency"
      ? /^(mon|yr)/.test(text)
      : /^(title|long_?name)$/i.test(name) && SAYS_MONTHLY.test(text),
  );
  const isMonthAxis =
    timeVariable !== undefined && isMonthOfYear(timeVariable) && timeVariable.shape.length > 0;
  if (
    SAYS_MONTHLY.test(own) ||
    (isDayAMonth && fileSays) ||
    (isMean && (isSparse || spansMonth(dataset, timeVariable))) ||
    (isMonthAxis && isMean)
  )
    return `These are ${CONSEQUENCE}`;
  // ERA5's older monthly files say nothing but their dates.
  const isRegular = inMonth.every((day) => day === 1) || inMonth.every((day) => day >= 14 && day <= 17);
  const hasOwnAxis = isMonthAxis && wind.dimensions.includes(timeVariable.name);
  const countsMonths =
    timeVariable !== undefined &&
    ["units", "long_name"].some((name) =>
      /^(months?\b|yyyym[mo]$)/i.test(textAttribute(timeVariable, name)),
    ) &&
    timeVariable.shape.length > 0;
  if (
    hasOwnAxis ||
    countsMonths ||
    (isSparse && isRegular && textAttribute(wind, "GRIB_stepType") !== "instant")
  )
    return `By their times, these look like ${CONSEQUENCE}`;
  return undefined;
}

function spansMonth({ variables }: Dataset, time: GridLayout["timeVariable"]): boolean {
  if (!time) return false;
  if (time.attributes.has("climatology")) return true;
  const bounds = variables.find(({ name }) => name === textAttribute(time, "bounds"));
  const perDay = { d: 1, h: 24, m: 1440, s: 86400 }[textAttribute(time, "units").charAt(0).toLowerCase()];
  if (!bounds || perDay === undefined) return false;
  const [start, end] = readWhole(bounds);
  return (end - start) / perDay >= 27;
}
