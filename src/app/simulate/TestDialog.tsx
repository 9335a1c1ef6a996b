import { useState, type FormEvent, type ReactNode } from 'react';
import { InputError } from '../../common/errors.ts';
import { ExpressionError } from '../../escher/expr/syntax.ts';
import type { CellTest } from '../../escher/model/cell-test.ts';
import type { Cell } from '../../escher/model/design.ts';
import { parseProperty, PROPERTY_FUNCTIONS } from '../../escher/simulate/property.ts';
import { Button, closeDialog, Dialog, Field, Notice } from '../ui/index.ts';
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

function parseTest(kind: CellTest['kind'], text: string, sizes: string, cell: Cell): CellTest {
  const at = parseSizes(sizes, cell);
  if (kind === 'vectors') {
    if (at.length > 1) throw new InputError('vectors are for one size');
    return { kind, args: at[0], steps: parseSteps(text) };
  }
  parseProperty(text);
  return { kind, property: text.trim(), at };
}

/** Edits the cell's test number `index`, or adds `test` if there is no index. */
export function TestDialog({ cell, test, index }: { cell: Cell; test: CellTest; index?: number }): ReactNode {
  const isProperty = test.kind === 'property';
  const [text, setText] = useState(isProperty ? test.property : formatSteps(test.steps));
  const [sizes, setSizes] = useState(formatSizes(isProperty ? test.at : [test.args]));
  const [error, setError] = useState<string>();
  function save(event: FormEvent): void {
    event.preventDefault();
    try {
      const parsed = parseTest(test.kind, text, sizes, cell);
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
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        </Field>
        {cell.params.length > 0 && (
          <Field label={`At ${cell.params.join(', ')}`} hint={isProperty && 'Put a semicolon between sizes.'}>
            <input className="input" value={sizes} onChange={(event) => setSizes(event.target.value)} />
          </Field>
        )}
        {error && <Notice tone="danger">{error}</Notice>}
        {isProperty && <PropertyHelp />}
      </form>
    </Dialog>
  );
}
