import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { dayCode } from "../../../../models/physics/calendar.js";
import type { Question } from "../../../design/question.js";
import { settingOf, type Axis } from "../../../design/trade/axis.js";
import { GRID, PATHS, WORLD } from "../../../design/trade/maps.js";
import { Display } from "../../../report/display.js";
import type { Answered } from "../headline.js";
import { FileButton } from "../menu.js";
import type { Store } from "../store.js";
import { nameOf, TABS, type View } from "../work.js";
import { Difference, Replay, Risk, Section, Sweep } from "./parts.js";
import { rangeAbout, TradeForm, type Range } from "./trade.js";

interface Props {
  readonly store: Store;
  readonly answer: Answered;
  readonly pinned?: Answered;
  readonly record?: readonly File[];
  readonly isStale: boolean;
  readonly onOpen: (files: readonly File[]) => void;
}

/** The report's sections that each tab shows. */
const SECTIONS: Readonly<Record<View["tab"], readonly string[]>> = {
  Design: ["breakdowns", "limits", "sensitivities", "three-view", "plan", "envelope", "spar", "flutter"],
  Day: ["energy", "launch", "cycling"],
  Year: ["calendar"],
  World: [],
  Wind: ["wind", "opinions", "methods"],
  Trade: [],
  Risk: [],
};
const MAPS = {
  Year: {
    title: "By latitude and date",
    coarse: { latitudes: "-60:60:9", days: "23:342:8" },
    medium: { latitudes: "-60:60:17", days: "10:355:18" },
    fine: GRID,
  },
  World: {
    title: "By place",
    coarse: { latitudes: "-60:60:9", longitudes: "-157.5:157.5:8" },
    medium: { latitudes: "-60:60:17", longitudes: "-175:175:36" },
    fine: WORLD,
  },
};
const GRIDS = ["coarse", "medium", "fine"] as const;
const CONFIDENCES = ["0.5", "0.8", "0.9", "0.95", "0.99"];

/** Whether each point of a map is more than one level sizing. */
function isSlow({ aircraft, config: { mission = {}, confidence, maximize } }: Question): boolean {
  const { latitude, date, endurance, cycling } = mission;
  return [
    aircraft,
    confidence,
    maximize,
    endurance,
    cycling,
    Array.isArray(latitude),
    Array.isArray(date),
    date === "all-year",
  ].some(Boolean);
}

export function Tabs({ store, answer, pinned, record, isStale, onOpen }: Props): JSX.Element {
  const { tab, units } = store.entry.view;
  const display = new Display(units);
  const [chosenGrid, setGrid] = useState<(typeof GRIDS)[number]>();
  const grid = chosenGrid ?? (isSlow(answer.question) ? "coarse" : "medium");
  const [samples, setSamples] = useState(1000);
  const [chosen, setRanges] = useState<readonly Range[]>();
  const ranges = chosen ?? [
    rangeAbout(
      answer.question.config.maximize === "payload.mass" ? "payload.power" : "payload.mass",
      "9",
      answer,
      display,
    ),
  ];
  const map = tab === "Year" || tab === "World" ? MAPS[tab] : undefined;
  const onPick = (axes: readonly Axis[], places: readonly number[]): void =>
    store.set(
      Object.fromEntries(
        axes.map((axis, at) => {
          const setting = Number(Number(settingOf(axis, axis.values[places[at]])).toFixed(1));
          return [axis.path, axis.path === "mission.date" ? dayCode(setting) : setting];
        }),
      ),
    );

  /** What the tab shows of one design, a row each, so that a pinned one lies level with it. */
  const rowsOf = ({ question, design }: Answered): JSX.Element[] => {
    const asked = { question, units };
    const hasAircraft = design !== undefined || question.aircraft !== undefined;
    const axes = Object.entries(map?.[grid] ?? {}).map(
      ([name, range]) => `${PATHS[name as keyof typeof PATHS]}=${range}`,
    );
    return [
      tab === "Wind" && record && (hasAircraft ? <Replay {...asked} files={record} /> : <></>),
      ...SECTIONS[tab].map((id) => <Section {...asked} id={id} />),
      map && (
        <Sweep
          {...{ ...asked, axes, onPick }}
          title={`${map.title}, ${question.aircraft ? "as built" : "sized anew"}`}
        />
      ),
      tab === "Trade" && (
        <Sweep
          {...asked}
          title="Trade study"
          axes={ranges.map(([path, ...rest]) => `${path}=${rest.join(":")}`)}
        />
      ),
      tab === "Risk" && (hasAircraft ? <Risk {...asked} samples={samples} /> : <></>),
    ].filter((row) => row !== false && row !== undefined);
  };
  const pinnedRows = pinned && rowsOf(pinned);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step === undefined) return;
    const next = TABS[(TABS.indexOf(tab) + step + TABS.length) % TABS.length];
    store.look({ tab: next });
    document.getElementById(`tab-${next}`)?.focus();
  };
  const confidence = store.entry.work.question.config.confidence;
  return (
    <section class="tabs" aria-label="Details">
      <div role="tablist" aria-label="Details" onKeyDown={onKeyDown}>
        {TABS.map((name) => (
          <button
            type="button"
            role="tab"
            id={`tab-${name}`}
            aria-selected={name === tab}
            tabIndex={name === tab ? 0 : -1}
            onClick={() => store.look({ tab: name })}
          >
            {name}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-labelledby={`tab-${tab}`} key={tab} class={isStale ? "stale" : ""}>
        {!answer.design && ["Design", "Day", "Risk"].includes(tab) && (
          <p class="hint">
            This mission has no design to show. Apply a remedy, or see in Year and World where it can be
            flown.
          </p>
        )}
        {map && (
          <p class="options">
            <span>
              Click a map to move the mission there.{" "}
              {!answer.question.aircraft && "Tick “Hold as built” to see where this one aircraft can fly."}
            </span>
            <label>
              Grid{" "}
              <select
                value={grid}
                onChange={({ currentTarget }) => setGrid(GRIDS[currentTarget.selectedIndex])}
              >
                {GRIDS.map((name) => (
                  <option>{name}</option>
                ))}
              </select>
            </label>
          </p>
        )}
        {tab === "Wind" && !record && (
          <p class="options">
            <span>
              Drop a record, such as ERA5 as NetCDF, to size for its winds and to replay them hour by hour.
            </span>
            <FileButton label="Choose a record" onOpen={onOpen} />
          </p>
        )}
        {tab === "Trade" && <TradeForm {...{ ranges, answer, display }} onChange={setRanges} />}
        {tab === "Risk" && (
          <p class="options">
            <label>
              Size for a confidence of{" "}
              <select
                value={confidence === undefined ? "" : String(confidence)}
                onChange={({ currentTarget }) =>
                  store.set({ confidence: Number(currentTarget.value) || undefined })
                }
              >
                <option value="">none: the nominal design</option>
                {CONFIDENCES.map((share) => (
                  <option value={share}>{100 * Number(share)} %</option>
                ))}
              </select>
            </label>
            <label>
              Samples{" "}
              <select
                value={samples}
                onChange={({ currentTarget }) => setSamples(Number(currentTarget.value))}
              >
                {[200, 1000, 5000].map((count) => (
                  <option value={count}>{count}</option>
                ))}
              </select>
            </label>
          </p>
        )}
        {pinned && tab === "Design" && (
          <Difference question={answer.question} pinned={pinned.question} units={units} />
        )}
        <div class={pinned ? "rows paired" : "rows"}>
          {pinned && [<p class="side">This design</p>, <p class="side">Pinned: {nameOf(pinned.question)}</p>]}
          {rowsOf(answer).flatMap((row, at) => [
            <div key={at}>{row}</div>,
            pinnedRows && (
              <div key={`pinned ${at}`} class="of-pinned">
                {pinnedRows[at]}
              </div>
            ),
          ])}
        </div>
      </div>
    </section>
  );
}
