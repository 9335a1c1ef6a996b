import { useState, type ChangeEvent, type FormEvent, type KeyboardEvent, type ReactNode } from 'react';
import { InputError } from '../../../common/errors.ts';
import { ExpressionError } from '../../../escher/expr/syntax.ts';
import { MAX_TEST_TICKS, MAX_WORD_WIDTH } from '../../../escher/limits.ts';
import type { CellTest } from '../../../escher/model/cell-test.ts';
import type { Cell } from '../../../escher/model/design.ts';
import { parseProperty, PROPERTY_FUNCTIONS } from '../../../escher/simulate/property.ts';
import { DEFAULT_WORD_WIDTH } from '../../../escher/simulate/value.ts';
import { Button, closeDialog, Dialog, Field, Notice } from '../../ui/index.ts';
import { editTests, formatSizes, formatSteps, parseSizes, parseSteps } from './test-edits.ts';

function PropertyHelp(): ReactNode {
  return (
    <dl className="property-help hint">
      {[{ forms: ['x[j]'], meaning: 'lane j of the port x' }, ...PROPERTY_FUNCTIONS.values()].map(
        ({ forms, meaning }) => (
          <div key={meaning}>
            <dt>
              <code>{forms.join('\n')}</code>
            </dt>
            <dd>{meaning}</dd>
          </div>
        ),
      )}
    </dl>
  );
}

/** Undefined if it is left empty. */
function parseUpTo(text: string, most: number, what: string): number | undefined {
  if (!text.trim()) return undefined;
  if (/^\d+$/.test(text.trim()) && Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw new InputError(`${what} must be a whole number from 1 to ${most}`);
}

type Typed = Record<'text' | 'sizes' | 'wordWidth' | 'ticks', string>;

function typedFor(test: CellTest): Typed {
  if (test.kind === 'vectors')
    return { text: formatSteps(test.steps), sizes: formatSizes([test.args]), wordWidth: '', ticks: '' };
  const { property, at, wordWidth = '', ticks = '' } = test;
  return { text: property, sizes: formatSizes(at), wordWidth: String(wordWidth), ticks: String(ticks) };
}

function parseTest(kind: CellTest['kind'], { text, sizes, ...typed }: Typed, cell: Cell): CellTest {
  const at = parseSizes(sizes, cell);
  if (kind === 'vectors') {
    if (at.length > 1) throw new InputError('vectors are for one size');
    return { kind, args: at[0], steps: parseSteps(text) };
  }
  parseProperty(text);
  const wordWidth = parseUpTo(typed.wordWidth, MAX_WORD_WIDTH, 'the bits in a word');
  const ticks = parseUpTo(typed.ticks, MAX_TEST_TICKS, 'the ticks');
  return { kind, property: text.trim(), at, ...(wordWidth && { wordWidth }), ...(ticks && { ticks }) };
}

/** Shift+Enter still starts a new line. */
function submitOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}

/** Edits the cell's test number `index`, or adds `test` if there is no index. */
export function TestDialog({ cell, test, index }: { cell: Cell; test: CellTest; index?: number }): ReactNode {
  const isProperty = test.kind === 'property';
  const [typed, setTyped] = useState(() => typedFor(test));
  const bound = (key: keyof Typed): { value: string; onChange(event: ChangeEvent<{ value: string }>): void } => ({
    value: typed[key],
    onChange: (event) => setTyped({ ...typed, [key]: event.target.value }),
  });
  const [error, setError] = useState<string>();
  function save(event: FormEvent): void {
    event.preventDefault();
    try {
      const parsed = parseTest(test.kind, typed, cell);
      if (index === undefined) editTests('Add test', cell.id, (tests) => [...tests, parsed]);
      else editTests('Edit test', cell.id, (tests) => tests.with(index, parsed));
      closeDialog();
    } catch (fault) {
      if (!(fault instanceof InputError || fault instanceof ExpressionError)) throw fault;
      setError(fault.message);
    }
  }
  const ports = cell.ports.map(({ name }) => name).join(', ');
  const footer = (
    <>
      <Button onClick={closeDialog}>Cancel</Button>
      <Button variant="primary" type="submit" form="test-form">
        Save
      </Button>
    </>
  );
  return (
    <Dialog title={`${isProperty ? 'A property' : 'Test vectors'} of ${cell.name}`} size="medium" footer={footer}>
      <form id="test-form" className="stack" onSubmit={save}>
        <Field
          label={isProperty ? 'Property' : 'Steps'}
          hint={
            isProperty
              ? `A condition on the ports (${ports}) that must hold for every input.`
              : 'One a line: input lanes -> output lanes. An output of ? may be anything. The clock ticks after each step.'
          }
        >
          <textarea
            className="input test-text"
            rows={isProperty ? 2 : 6}
            spellCheck={false}
            onKeyDown={isProperty ? submitOnEnter : undefined}
            {...bound('text')}
          />
        </Field>
        {cell.params.length > 0 && (
          <Field label={`At ${cell.params.join(', ')}`} hint={isProperty && 'Put a semicolon between sizes.'}>
            <input className="input" {...bound('sizes')} />
          </Field>
        )}
        {isProperty && (
          <div className="row test-settings">
            <Field label="Bits in a word" hint="Narrow words are easier to prove.">
              <input
                className="input"
                inputMode="numeric"
                placeholder={String(DEFAULT_WORD_WIDTH)}
                {...bound('wordWidth')}
              />
            </Field>
            <Field label="Ticks" hint="From a reset, if there are registers.">
              <input className="input" inputMode="numeric" placeholder="Automatic" {...bound('ticks')} />
            </Field>
          </div>
        )}
        {error && <Notice tone="danger">{error}</Notice>}
        {isProperty && <PropertyHelp />}
      </form>
    </Dialog>
  );
}
