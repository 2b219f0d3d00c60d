import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

export interface Slider {
  readonly value: number;
  readonly least: number;
  readonly most: number;
  readonly step: number;
  /** `isFinal` says that it has been let go. */
  readonly onSlide: (value: number, isFinal: boolean) => void;
}

export interface TextProps {
  /** The config path. */
  readonly name: string;
  readonly text: string;
  readonly label?: string;
  readonly placeholder?: string;
  readonly list?: string;
  readonly fault?: string;
  /** `isFinal` says that it was entered or left, and not only paused at. */
  readonly onType: (text: string, isFinal: boolean) => void;
}

/** Typing that pauses this long is answered, in ms. */
const PAUSE = 600;

/** It keeps what is being typed, whatever the page learns meanwhile. */
export function TextField({ name, text, label, placeholder, list, fault, onType }: TextProps): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const latest = useRef(onType);
  latest.current = onType;
  useEffect(() => {
    if (typed === undefined) return undefined;
    const timer = setTimeout(() => latest.current(typed, false), PAUSE);
    return () => clearTimeout(timer);
  }, [typed]);
  const enter = (): void => {
    if (typed !== undefined) onType(typed, true);
    setTyped(undefined);
  };
  return (
    <input
      type="text"
      id={`field-${name}`}
      {...{ name, placeholder, list }}
      value={typed ?? text}
      aria-label={label}
      aria-invalid={fault !== undefined}
      aria-describedby={fault === undefined ? undefined : `fault-${name}`}
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onBlur={enter}
      onKeyDown={({ key }) => key === "Enter" && enter()}
    />
  );
}

export function Fault({ name, fault }: { name: string; fault?: string }): JSX.Element | null {
  return fault === undefined ? null : (
    <p class="fault" id={`fault-${name}`} role="alert">
      {fault}
    </p>
  );
}

/** A value to type and, where there is a `slider`, to drag. */
export function Control({
  slider,
  label,
  isWide,
  children,
  ...field
}: TextProps & {
  label: string;
  slider?: Slider;
  isWide?: boolean;
  children?: ComponentChildren;
}): JSX.Element {
  const { name, text, fault } = field;
  return (
    <div class={`control${slider ? " sliding" : ""}${isWide ? " wide" : ""}`}>
      <label for={`${slider ? "slider" : "field"}-${name}`}>{label}</label>
      {slider && (
        <input
          type="range"
          id={`slider-${name}`}
          min={slider.least}
          max={slider.most}
          step={slider.step}
          value={slider.value}
          aria-valuetext={text}
          onInput={({ currentTarget }) => slider.onSlide(currentTarget.valueAsNumber, false)}
          onChange={({ currentTarget }) => slider.onSlide(currentTarget.valueAsNumber, true)}
        />
      )}
      <TextField {...field} label={slider && `${label}, typed`} />
      <Fault name={name} fault={fault} />
      {children}
    </div>
  );
}
