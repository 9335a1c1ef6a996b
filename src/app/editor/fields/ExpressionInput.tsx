import { useId, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { completionsAt, type Reading } from './expressions.ts';

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: string;
  /** What can be completed: names, and functions with their opening bracket. */
  words: readonly string[];
  read(text: string): Reading;
  /** Called on Enter and on leaving, if the text changed. */
  onCommit(text: string): void;
  /** Called when editing ends, with whether a key ended it. */
  onDone?(byKey: boolean): void;
}

/** A field for an expression, with completion, and its value or its fault beside it. */
export function ExpressionInput({ value, words, read, onCommit, onDone, ...rest }: Props): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; caret?: number; choice?: number }>();
  const text = draft?.text ?? value;
  const { start, options } = completionsAt(text, draft?.caret, words);
  const reading = read(text);

  function finish(keep: boolean, byKey: boolean): void {
    setDraft(undefined);
    if (keep && text !== value) onCommit(text);
    onDone?.(byKey);
  }

  function complete(input: HTMLInputElement, option: string): void {
    input.setRangeText(option, start, draft?.caret ?? start, 'end');
    setDraft({ text: input.value });
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const { key, currentTarget } = event;
    const open = options.length > 0;
    const choice = draft?.choice;
    if (open && (key === 'ArrowDown' || key === 'ArrowUp')) {
      const next = key === 'ArrowDown' ? (choice ?? -1) + 1 : (choice ?? 0) - 1;
      setDraft({ ...draft, text, choice: (next + options.length) % options.length });
    } else if (open && (key === 'Tab' || (key === 'Enter' && choice !== undefined)))
      complete(currentTarget, options[choice ?? 0]);
    else if (key === 'Enter' || key === 'Escape') finish(key === 'Enter', true);
    else return;
    event.preventDefault();
  }

  return (
    <span className="expression">
      <span className="expression-box">
        <input
          className="input"
          role="combobox"
          spellCheck={false}
          autoComplete="off"
          autoCapitalize="off"
          aria-autocomplete="list"
          aria-expanded={options.length > 0}
          aria-controls={options.length > 0 ? `${id}-options` : undefined}
          aria-activedescendant={
            options.length > 0 && draft?.choice !== undefined ? `${id}-${draft.choice}` : undefined
          }
          aria-describedby={`${id}-reading`}
          aria-invalid={reading.error !== undefined}
          {...rest}
          value={text}
          onChange={({ target }) => setDraft({ text: target.value, caret: target.selectionStart ?? undefined })}
          onKeyDown={onKeyDown}
          onBlur={() => finish(true, false)}
        />
        {options.length > 0 && (
          <span className="floating completions" role="listbox" id={`${id}-options`} aria-label="Completions">
            {options.map((option, i) => (
              <span
                key={option}
                id={`${id}-${i}`}
                role="option"
                aria-selected={i === (draft?.choice ?? 0)}
                onPointerDown={(event) => {
                  event.preventDefault();
                  complete(document.activeElement as HTMLInputElement, option);
                }}
              >
                {option}
              </span>
            ))}
          </span>
        )}
      </span>
      <span id={`${id}-reading`} className={reading.error ? 'expression-error' : 'expression-value'} aria-hidden>
        {options.length > 0 && reading.error ? '' : (reading.error ?? reading.value)}
      </span>
    </span>
  );
}
