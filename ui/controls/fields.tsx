import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import './fields.css';
import { FIELD_DONE } from './keyboard.ts';
import { formatNumber, parseNumber } from './number.ts';

interface TextFieldProps {
  label: string;
  value: string;
  onInput(value: string): void;
  onEnter?(): void;
  placeholder?: string;
}

export function TextField({ label, value, onInput, onEnter, placeholder }: TextFieldProps): VNode {
  return (
    <span class="input">
      <input
        type="text"
        aria-label={label}
        value={value}
        placeholder={placeholder}
        spellcheck={false}
        onFocus={(event) => event.currentTarget.select()}
        onInput={(event) => onInput(event.currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.isComposing || !onEnter) return;
          // A dialog that closes here hands the focus to a button, which the same key press must not click.
          event.preventDefault();
          onEnter();
        }}
      />
    </span>
  );
}

interface NumberFieldProps {
  label: string;
  /** Null leaves the field empty. */
  value: number | null;
  /** Called on Enter, on leaving the field and on the arrow keys, with a value within the limits. */
  onChange(value: number): void;
  /** A letter or an icon inside the field. */
  prefix?: ComponentChildren;
  unit?: string;
  min?: number;
  max?: number;
  disabled?: boolean;
}

export function NumberField(props: NumberFieldProps): VNode {
  const { label, value, onChange, prefix, unit = '', min = -Infinity, max = Infinity, disabled } = props;
  const [draft, setDraft] = useState<string | null>(null);
  /** Has the draft too, because Enter settles it and takes the focus away before the next render. */
  const typing = useRef({ draft, ever: false }).current;
  // The browser keeps typing on an undo stack of its own, which Figma may run before any handler of ours hears the
  // shortcut. A new element has no such history.
  const [edition, setEdition] = useState(0);
  const shown = value === null ? '' : formatNumber(value) + unit;
  const typed = (): number | null => (typing.draft === null ? null : parseNumber(typing.draft));

  function settle(wanted: number | null): void {
    setDraft((typing.draft = null));
    const allowed = wanted === null ? value : Math.min(max, Math.max(min, wanted));
    if (allowed !== null && allowed !== value) onChange(allowed);
  }

  function onInput({ currentTarget, inputType }: InputEvent & { currentTarget: HTMLInputElement }): void {
    if (typing.draft === null && inputType?.startsWith('history')) return void (currentTarget.value = shown);
    typing.ever = true;
    setDraft((typing.draft = currentTarget.value));
  }

  function onBlur(): void {
    settle(typed());
    if (typing.ever) setEdition(edition + 1);
    typing.ever = false;
  }

  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    const step = (event.key === 'ArrowUp' ? 1 : event.key === 'ArrowDown' ? -1 : 0) * (event.shiftKey ? 10 : 1);
    if (step !== 0) settle((typed() ?? value ?? 0) + step);
    else if ((event.key === 'Enter' && !event.isComposing) || event.key === 'Escape') {
      // In a dialog, Escape with nothing to drop is the dialog's.
      if (event.key === 'Escape' && typing.draft === null && event.currentTarget.closest('dialog')) return;
      settle(event.key === 'Enter' ? typed() : null);
      event.currentTarget.dispatchEvent(new Event(FIELD_DONE, { bubbles: true }));
    } else return;
    event.preventDefault();
  }

  return (
    <label class="input">
      {prefix && <span aria-hidden="true">{prefix}</span>}
      <input
        key={edition}
        type="text"
        inputmode="decimal"
        aria-label={label}
        value={draft ?? shown}
        disabled={disabled}
        data-unedited={draft === null || undefined}
        onFocus={(event) => event.currentTarget.select()}
        onInput={onInput}
        onBlur={onBlur}
        onKeyDown={onKeyDown}
      />
    </label>
  );
}

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  /** Every movement. */
  onInput(value: number): void;
  /** The release, or a key press. */
  onChange?(value: number): void;
  disabled?: boolean;
}

export function Slider({ label, value, min, max, step = 1, onInput, onChange, disabled }: SliderProps): VNode {
  // The track is coloured from zero, so a signed value fills outward from the middle.
  const [from, to] = [Math.max(min, 0), value].map((at) => (at - min) / (max - min)).sort((a, b) => a - b);
  const moved = useRef(false);
  function release({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    if (moved.current) onChange?.(currentTarget.valueAsNumber);
    moved.current = false;
  }

  // The browser sends no `change` when the thumb is let go where it was picked up, but the gesture must still end.
  return (
    <input
      type="range"
      class="slider"
      style={`--from: ${from * 100}%; --to: ${to * 100}%`}
      aria-label={label}
      min={min}
      max={max}
      step={step}
      value={value}
      disabled={disabled}
      onInput={(event) => {
        moved.current = true;
        onInput(event.currentTarget.valueAsNumber);
      }}
      onChange={release}
      onPointerUp={release}
      onBlur={release}
    />
  );
}
