import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Display, type UnitSystem } from "../../../report/display.js";
import type { Answered } from "../headline.js";
import { slow } from "../pools.js";
import { Blocks } from "../tabs/blocks.js";
import { useTask } from "../use-task.js";
import { AircraftScene, PERSON_HEIGHT, type Viewpoint } from "./scene.js";

interface Props {
  readonly answer?: Answered;
  readonly pinned?: Answered;
  readonly units: UnitSystem;
  readonly isStale: boolean;
}

const FIRST_VIEW: Viewpoint = { azimuth: -0.75, elevation: 0.45, zoom: 1 };
/** Of azimuth and elevation, in radians. */
const KEYS: Readonly<Partial<Record<string, readonly [number, number]>>> = {
  ArrowLeft: [-0.15, 0],
  ArrowRight: [0.15, 0],
  ArrowUp: [0, -0.15],
  ArrowDown: [0, 0.15],
};

/** The aircraft in 3D or, without WebGL or a tail to draw, its three-view. With no design, the last one stays, faded. */
export function Viewer({ answer, pinned, units, isStale }: Props): JSX.Element {
  const last = useRef<Answered>(undefined);
  if (answer?.design) last.current = answer;
  const [hasWebGl, setHasWebGl] = useState(true);
  const shown = last.current;
  const isFlat = shown && (!hasWebGl || !shown.mesh);
  const asked = isFlat ? { question: shown.question, units, id: "three-view" } : undefined;
  const plan = useTask(
    asked && JSON.stringify(["section", asked]),
    async (watch) => asked && slow.run("section", asked, watch),
    50,
  ).value;
  const isGone = answer !== undefined && !answer.design;
  return (
    <div class={`viewer${isStale ? " stale" : ""}${isGone ? " gone" : ""}`}>
      {isFlat ? (
        <Blocks blocks={plan?.blocks ?? []} />
      ) : (
        shown && <Solid {...{ shown, pinned, units }} onFail={() => setHasWebGl(false)} />
      )}
      {isGone && (
        <p class="verdict">
          {answer.question.aircraft
            ? "This aircraft cannot fly this mission"
            : "There is no aircraft for this mission"}
        </p>
      )}
      {answer && <p class="mission">{answer.mission}</p>}
    </div>
  );
}

function Solid({
  shown,
  pinned,
  units,
  onFail,
}: {
  shown: Answered;
  pinned?: Answered;
  units: UnitSystem;
  onFail: () => void;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const scene = useRef<AircraftScene>(undefined);
  const view = useRef(FIRST_VIEW);
  const display = new Display(units);
  const span = display.number(Math.max(shown.design?.span ?? 1, pinned?.design?.span ?? 0), "m");
  const square =
    [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50].find((side) => span / side < 18) ??
    10 ** Math.ceil(Math.log10(span / 18));
  const turn = (right: number, down: number, closer = 1): void => {
    const { azimuth, elevation, zoom } = view.current;
    view.current = {
      azimuth: azimuth - right,
      elevation: Math.max(-1.5, Math.min(1.5, elevation + down)),
      zoom: Math.max(1, Math.min(12, zoom * closer)),
    };
    scene.current?.draw(view.current);
  };
  useEffect(() => {
    const context = canvas.current?.getContext("webgl2", { antialias: true });
    if (!canvas.current || !context) return onFail();
    scene.current = new AircraftScene(canvas.current, context);
    const observer = new ResizeObserver(() => turn(0, 0));
    observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (shown.mesh) scene.current?.show(shown.mesh, pinned?.mesh, square / display.number(1, "m"));
    turn(0, 0);
  }, [shown.mesh, pinned?.mesh, square, units]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const way = KEYS[event.key];
    if (!way) return;
    event.preventDefault();
    turn(...way);
  };
  return (
    <>
      <canvas
        ref={canvas}
        tabIndex={0}
        role="img"
        aria-label="The aircraft in 3D, beside a person. Drag it, or use the arrow keys, to turn it."
        onKeyDown={onKeyDown}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={({ buttons, movementX, movementY }) =>
          buttons === 1 && turn(-movementX / 150, movementY / 150)
        }
      />
      <div class="zoom">
        <button type="button" aria-label="Zoom in" onClick={() => turn(0, 0, 1.5)}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => turn(0, 0, 1 / 1.5)}>
          −
        </button>
      </div>
      <p class="scale">
        Squares of {square} {display.unit("m")}; the person is {display.quantity(PERSON_HEIGHT, "m", 3)} tall
        {pinned?.mesh && "; the pinned design is amber"}
      </p>
    </>
  );
}
