// Inputs that report a value once it is entered.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

interface Field<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

/** Shows a value when it changes, and otherwise leaves alone what is being typed. */
function useShown(value: string) {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = value;
  }, [value]);
  return input;
}

export function NumberField({
  label,
  value,
  onChange,
  hint,
}: Field<number | undefined> & { hint?: string | number }) {
  const shown = `${value ?? ""}`;
  return (
    <input
      ref={useShown(shown)}
      type="number"
      step="any"
      aria-label={label}
      placeholder={`${hint ?? ""}`}
      onChange={({ currentTarget: input }) => {
        if (input.validity.badInput) input.value = shown;
        else onChange(input.value === "" ? undefined : input.valueAsNumber);
      }}
    />
  );
}

export function TextField({
  label,
  value,
  onChange,
  hint,
}: Field<string | undefined> & { hint?: string }) {
  return (
    <input
      ref={useShown(value ?? "")}
      type="text"
      aria-label={label}
      placeholder={hint}
      onChange={(event) => onChange(event.currentTarget.value.trim() || undefined)}
    />
  );
}

export function Tick({ label, value, onChange }: Field<boolean>) {
  return (
    <input
      type="checkbox"
      aria-label={label}
      checked={value}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
  );
}

/** A tick with its words beside it. `of` tells it from others with the same words. */
export function Option({ of, ...field }: Field<boolean> & { of?: string }) {
  return (
    <label class="tick">
      <Tick {...field} label={of ? `${field.label}, ${of}` : field.label} />
      {field.label}
    </label>
  );
}

/** `options` are values with their words. */
export function Choice<Value extends string>({
  label,
  value,
  onChange,
  options,
}: Field<Value> & { options: (readonly [Value, string])[] }) {
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => onChange(options[event.currentTarget.selectedIndex][0])}
    >
      {options.map(([option, words]) => (
        <option key={option} value={option}>
          {words}
        </option>
      ))}
    </select>
  );
}

export function Labelled({ words, children }: { words: string; children: ComponentChildren }) {
  return (
    <label class="labelled">
      <span>{words}</span>
      {children}
    </label>
  );
}

export const asOptions = (values: string[]) => values.map((value) => [value, value] as const);
export const withUnit = (words: string, unit?: string) => (unit ? `${words} (${unit})` : words);
export const LENGTH_UNITS = ["mm", "cm", "dm", "m", "in", "ft"];
export const WEIGHT_UNITS = ["g", "kg", "t", "oz", "lb"];
