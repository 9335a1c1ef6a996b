import { useId, useRef, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { completionsAt, type Reading } from './expressions.ts';

/** A whole text that one click enters. */
export interface Offer {
  label: string;
  text: string;
  shown: string;
}

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  value: string;
  /** What can be completed: names, and functions with their opening bracket. */
  words?: readonly string[];
  offers?: readonly Offer[];
  /** It has been opened for one text: it takes the focus, and is done with once that leaves. */
  transient?: boolean;
  read(text: string): Reading;
  /** Called on Enter and on leaving, if the text changed. */
  onCommit(text: string): void;
  /** Called when editing ends, with whether a key ended it. */
  onDone?(byKey: boolean): void;
}

/** A field for an expression, with completion, and its value or its fault beside it. */
export function ExpressionInput({
  value,
  words = [],
  offers = [],
  transient,
  read,
  onCommit,
  onDone,
  ...rest
}: Props): ReactNode {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; caret?: number; choice?: number }>();
  // Taking the focus away blurs the field, which must not commit what Escape has just dropped.
  const ended = useRef(false);
  const text = draft?.text ?? value;
  const { start, options } = completionsAt(text, draft?.caret, words);
  const reading = read(text);
  // A name that is being completed is not wrong yet.
  const error = options.length > 0 ? undefined : reading.error;

  function finish(kept: string | undefined, byKey: boolean): void {
    if (ended.current) return;
    ended.current = transient === true;
    setDraft(undefined);
    if (kept !== undefined && kept !== value) onCommit(kept);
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
    } else if (offers.length > 0 && (key === 'ArrowDown' || key === 'ArrowUp')) {
      const at = offers.findIndex((offer) => offer.text === text);
      setDraft({ text: offers.at(key === 'ArrowDown' ? (at + 1) % offers.length : Math.max(at, 0) - 1)?.text ?? text });
    } else if (open && (key === 'Tab' || (key === 'Enter' && choice !== undefined)))
      complete(currentTarget, options[choice ?? 0]);
    else if (key === 'Escape') finish(undefined, true);
    else if (key !== 'Enter') return;
    else if (!reading.refused) finish(text, true);
    event.preventDefault();
  }

  return (
    <span className="expression">
      <span className="expression-box">
        <input
          className="input"
          role={words.length > 0 ? 'combobox' : undefined}
          autoFocus={transient}
          onFocus={({ target }) => transient && target.select()}
          spellCheck={false}
          autoComplete="off"
          autoCapitalize="off"
          aria-autocomplete={words.length > 0 ? 'list' : undefined}
          aria-expanded={words.length > 0 ? options.length > 0 : undefined}
          aria-controls={options.length > 0 ? `${id}-options` : undefined}
          aria-activedescendant={
            options.length > 0 && draft?.choice !== undefined ? `${id}-${draft.choice}` : undefined
          }
          aria-describedby={`${id}-reading`}
          aria-invalid={error !== undefined}
          {...rest}
          value={text}
          onChange={({ target }) => setDraft({ text: target.value, caret: target.selectionStart ?? undefined })}
          onKeyDown={onKeyDown}
          onBlur={() => finish(text, false)}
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
      <span id={`${id}-reading`} className={error ? 'expression-error' : 'expression-value'} aria-hidden>
        {error ?? reading.value}
      </span>
      {offers.length > 0 && (
        <span className="offers" role="listbox" aria-label="Likely choices">
          {offers.map((offer) => (
            <span
              key={offer.text}
              role="option"
              aria-selected={offer.text === text}
              onPointerDown={(event) => event.preventDefault()}
              onClick={() => finish(offer.text, true)}
            >
              {offer.label} <span className="muted">{offer.shown}</span>
            </span>
          ))}
        </span>
      )}
    </span>
  );
}
