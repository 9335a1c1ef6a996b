import type { LucideIcon } from 'lucide-react';
import { RadioGroup, Tabs as RadixTabs } from 'radix-ui';
import { useId, useState, type ComponentProps, type CSSProperties, type ReactNode } from 'react';
import { clamp } from '../../common/maths/clamp.ts';

interface FieldProps {
  label: string;
  hint?: ReactNode;
  error?: string;
  /** The label stands beside the control, not above it. */
  inline?: boolean;
  /** One input, select or textarea. */
  children: ReactNode;
}

export function Field({ label, hint, error, inline, children }: FieldProps): ReactNode {
  return (
    <div className="field">
      <label className={inline ? 'inline' : undefined}>
        <span className="field-label">{label}</span>
        {children}
      </label>
      {error ? (
        <p className="field-error" role="alert">
          {error}
        </p>
      ) : (
        hint && <p className="hint">{hint}</p>
      )}
    </div>
  );
}

interface TextInputProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: string;
  /** Called on Enter and on leaving, if the text changed. Escape drops the change. */
  onCommit(text: string): void;
}

export function TextInput({ value, onCommit, className = '', onKeyDown, ...rest }: TextInputProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  function commit(): void {
    setDraft(undefined);
    if (draft !== undefined && draft !== value) onCommit(draft);
  }
  return (
    <input
      className={`input ${className}`}
      spellCheck={false}
      autoComplete="off"
      {...rest}
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Enter') commit();
        if (event.key === 'Escape') setDraft(undefined);
        onKeyDown?.(event);
      }}
    />
  );
}

interface NumberInputProps extends Omit<TextInputProps, 'value' | 'onCommit' | 'min' | 'max'> {
  value: number;
  min?: number;
  max?: number;
  whole?: boolean;
  /** Gets a number within the bounds; text that is no number is dropped. */
  onCommit(value: number): void;
}

export function NumberInput({ value, min, max, whole, onCommit, ...rest }: NumberInputProps): ReactNode {
  function commit(text: string): void {
    const typed = Number(text.trim() || NaN);
    if (!Number.isFinite(typed)) return;
    onCommit(clamp(whole ? Math.round(typed) : typed, min ?? -Infinity, max ?? Infinity));
  }
  return <TextInput inputMode={whole ? 'numeric' : 'decimal'} {...rest} value={String(value)} onCommit={commit} />;
}

export interface Option<T> {
  value: T;
  label: string;
  icon?: LucideIcon;
  disabled?: boolean;
}

interface ChoiceProps<T> {
  value: T;
  options: readonly Option<T>[];
  onChange(value: T): void;
  disabled?: boolean;
}

/** Put it in a Field, or give it a `label`. */
export function Select<T extends string | number>(props: ChoiceProps<T> & { label?: string }): ReactNode {
  const { value, options, onChange, label, disabled } = props;
  return (
    <select
      className="input select"
      aria-label={label}
      disabled={disabled}
      value={value}
      onChange={(event) => onChange(options[event.target.selectedIndex].value)}
    >
      {options.map((option) => (
        <option key={option.value} value={option.value} disabled={option.disabled}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

export function Segmented<T extends string>(props: ChoiceProps<T> & { label: string }): ReactNode {
  const { value, options, onChange, label, disabled } = props;
  return (
    <RadioGroup.Root className="segmented" aria-label={label} {...{ value, disabled }} onValueChange={onChange}>
      {options.map(({ icon: Icon, ...option }) => (
        <RadioGroup.Item key={option.value} value={option.value} disabled={option.disabled}>
          {Icon && <Icon aria-hidden />}
          {option.label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}

/** `children` is the content of the open tab. */
export function Tabs<T extends string>(props: ChoiceProps<T> & { label: string; children: ReactNode }): ReactNode {
  const { value, options, onChange, label, children } = props;
  return (
    <RadixTabs.Root className="tabs" value={value} onValueChange={(next) => onChange(next as T)}>
      <RadixTabs.List aria-label={label}>
        {options.map((option) => (
          <RadixTabs.Trigger key={option.value} value={option.value} disabled={option.disabled}>
            {option.label}
          </RadixTabs.Trigger>
        ))}
      </RadixTabs.List>
      <RadixTabs.Content value={value}>{children}</RadixTabs.Content>
    </RadixTabs.Root>
  );
}

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  /** The value as people read it. */
  text?: string;
  /** The track alone: the label and value are only spoken. */
  bare?: boolean;
  disabled?: boolean;
  onChange(value: number): void;
}

export function Slider({ label, text, bare, onChange, ...range }: SliderProps): ReactNode {
  const id = useId();
  const share = (range.value - range.min) / (range.max - range.min || 1);
  return (
    <div className="slider">
      <label htmlFor={id} className={bare ? 'visually-hidden' : 'field-label'}>
        {label}
      </label>
      <input
        id={id}
        type="range"
        aria-valuetext={text}
        style={{ '--share': `${share * 100}%` } as CSSProperties}
        onChange={(event) => onChange(event.target.valueAsNumber)}
        {...range}
      />
      {!bare && <span className="slider-value">{text ?? range.value}</span>}
    </div>
  );
}

interface SwitchProps {
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Switch({ label, onChange, ...state }: SwitchProps): ReactNode {
  return (
    <label className="switch">
      <input type="checkbox" role="switch" onChange={(event) => onChange(event.target.checked)} {...state} />
      {label}
    </label>
  );
}
