import type { JSX } from "preact";
import { coastlines } from "../../../report/coastlines.js";
import { readLongitude, signedLongitude } from "../../../study/sample-choice.js";
import { readLatitude } from "../../../study/site.js";
import type { Editing } from "./entry.js";
import { textOf, unlessRefused } from "./values.js";

const COASTS = coastlines()
  .map(([east, north], at, all) =>
    Number.isNaN(east)
      ? ""
      : `${Number.isNaN(all[at - 1][0]) ? "M" : "L"}${east.toFixed(1)} ${(-north).toFixed(1)}`,
  )
  .join("");
const GRATICULE =
  "M-180 0H180M-180 -30H180M-180 30H180M-180 -60H180M-180 60H180M0 -80V80M-90 -80V80M90 -80V80";
/** In degrees north and east. */
const KEYS: Readonly<Partial<Record<string, readonly [number, number]>>> = {
  ArrowUp: [1, 0],
  ArrowDown: [-1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};
const REACH = 80;

/** The mission's site on a map, to click, drag or move with the arrow keys. */
export function WorldMap({ editing: { config, set } }: { editing: Editing }): JSX.Element {
  const { latitude, longitude, date = "12-21" } = config.mission ?? {};
  const latitudes = [latitude ?? []]
    .flat()
    .flatMap((one) => unlessRefused(() => readLatitude(textOf(one))) ?? []);
  const east = unlessRefused(() => signedLongitude(readLongitude(textOf(longitude))));
  const move = (north: number, toEast: number, isFinal: boolean): void =>
    set(
      {
        "mission.latitude": Math.max(-REACH, Math.min(REACH, north)) + 0,
        "mission.longitude": signedLongitude(toEast) + 0,
        "mission.date": date,
      },
      isFinal,
    );
  const point = (
    { currentTarget, clientX, clientY }: PointerEvent & { currentTarget: SVGSVGElement },
    isFinal: boolean,
  ): void => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    move(
      Math.round(REACH - (2 * REACH * (clientY - top)) / height),
      Math.round((360 * (clientX - left)) / width - 180),
      isFinal,
    );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const way = KEYS[event.key];
    if (!way) return;
    event.preventDefault();
    const step = event.shiftKey ? 10 : 1;
    move((latitudes.at(0) ?? 0) + step * way[0], (east ?? 0) + step * way[1], true);
  };
  return (
    <svg
      class="world"
      viewBox={`-180 ${-REACH} 360 ${2 * REACH}`}
      tabindex={0}
      role="application"
      aria-label="World map. Click the site, or move it with the arrow keys."
      onKeyDown={onKeyDown}
      onPointerDown={(event) => (event.currentTarget.setPointerCapture(event.pointerId), point(event, false))}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && point(event, false)}
      onPointerUp={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && point(event, true)}
    >
      <path class="graticule" d={GRATICULE} />
      <path class="coasts" d={COASTS} />
      {latitudes.length > 1 && (
        <rect
          class="band"
          x={-180}
          width={360}
          y={-Math.max(...latitudes)}
          height={Math.abs(latitudes[1] - latitudes[0])}
        />
      )}
      {latitudes.map((north) =>
        east === undefined ? (
          <path class="site" d={`M-180 ${-north}H180`} />
        ) : (
          <circle class="site" cx={east} cy={-north} r={4.5} />
        ),
      )}
    </svg>
  );
}
